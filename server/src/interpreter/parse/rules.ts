import type { ToolArguments } from '../../tools/registry.ts';
import type { Action, Context, Edit, Intent, Remark } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { minutesIn } from './amounts.ts';
import { change, changeTo, didIt, didSomethingLikeIt, link, readTask, statement } from './change.ts';
import { add, addToList, createWithNoun, finishLater, remind, subtasks } from './create.ts';
import { clearing, fieldReaders, labelsIn, readField, shift } from './edit.ts';
import { ofOpenTasks, readFilterList } from './list.ts';
import { unquote } from './normalize.ts';
import { has, is, type Slots } from './patterns.ts';
import { splitDay, wholePeriod } from './period.ts';
import { anyPlace, isNamed, knownPlace } from './place.ts';
import { described, readReference } from './reference.ts';
import { capitalise } from './words.ts';

export type RuleName = Exclude<keyof Language['requests'], 'aboutTasks'>;

/** Gives the intent of a phrasing that matched, or null if its slots do not hold what they should. */
export type Rule = (slots: Slots, context: Context) => Intent | null;

export type Rules = Partial<Record<RuleName, Rule>>;

function remark(remark: Remark): Rule {
  return () => ({ kind: 'remark', remark });
}

function act(kind: Action): Rule {
  return ({ task }, context) => ({ kind, target: readReference(task ?? context.language.words.pronoun, context) });
}

function tentative(rule: Rule): Rule {
  return (slots, context) => {
    const intent = rule(slots, context);
    return intent && { ...intent, isTentative: true };
  };
}

function ifNamed(rule: Rule): Rule {
  return (slots, context) =>
    has(context.language.words.mentionsTasks, slots.task ?? '') ? rule(slots, context) : null;
}

function edit(read: Edit | ((value: string, context: Context) => Edit | null)): Rule {
  return ({ task, value = '' }, context) =>
    change(task, typeof read === 'function' ? read(value, context) : read, context);
}

function projectName(text: string, context: Context): string {
  return knownPlace(text, context)?.project ?? unquote(text);
}

/** `known` is a name with no word such as "project" beside it, so it counts only if a project has it. */
function manage(action: ToolArguments['manage_project']['action']): Rule {
  return ({ project, known, section, name }, context) => {
    const named = known ? knownPlace(known, context)?.project : project && projectName(project, context);
    if (known && !named) return null;
    const names = { section: section && capitalise(unquote(section)), name: name && capitalise(unquote(name)) };
    return { kind: 'project', input: { action, project: named, ...names } };
  };
}

function plan(horizon: ToolArguments['plan']['horizon']): Rule {
  return ({ hours, daily }, { language }) => ({
    kind: 'plan',
    input: { horizon, ...(hours && { [daily ? 'hoursPerDay' : 'hours']: minutesIn(hours, language, 'work') / 60 }) },
  });
}

function report(kind: ToolArguments['report']['kind']): Rule {
  return ({ project, period }, context) => {
    const place = project ? knownPlace(project, context) : {};
    const days = period ? wholePeriod(period, context, 'past') : {};
    if (!place || !days || (project && !isNamed(place))) return null;
    return { kind: 'report', input: { kind, ...place, from: days.from?.toString(), until: days.until?.toString() } };
  };
}

const search: Rule = ({ text = '' }, { language }) => ({
  kind: 'list',
  target: { ...described(unquote(text), language), isPlural: true },
});

/** These take the rest of the message as it was written, whatever it holds. */
export const verbatimRules = {
  intake: ({ text = '' }) => ({ kind: 'intake', input: { text: unquote(text) } }),
  comment: ({ task = '', text = '' }, context) => ({
    kind: 'comment',
    target: readReference(task, context),
    text: unquote(text),
  }),
} satisfies Rules;

/** The first rule that gives an intent wins, so specific ones come first. */
export const commandRules = {
  greeting: remark('greeting'),
  thanks: remark('thanks'),
  dismissal: remark('dismissal'),
  help: remark('help'),
  undo: () => ({ kind: 'undo' }),
  more: () => ({ kind: 'more' }),

  // Before the writes, since "give me a summary" starts like one.
  planWeek: plan('week'),
  planDay: plan('day'),
  planNext: plan('next'),
  standup: report('standup'),
  review: report('review'),
  summary: () => ({ kind: 'summary' }),
  status: report('status'),
  changes: report('changes'),
  projects: () => ({ kind: 'lookUp', input: { what: 'projects' } }),
  labels: () => ({ kind: 'lookUp', input: { what: 'labels' } }),
  members({ place = '' }, context) {
    const spaceId = knownPlace(place, context)?.spaceId;
    const isTeam = !place || spaceId || has(context.language.words.placeNoun, place);
    return isTeam ? { kind: 'lookUp', input: { what: 'members', spaceId } } : null;
  },
  sections: ({ project = '' }, context) => ({
    kind: 'lookUp',
    input: { what: 'sections', project: projectName(project, context) },
  }),

  addSection: manage('addSection'),
  renameSection: manage('renameSection'),
  deleteSection: manage('deleteSection'),
  createProject: manage('create'),
  renameProject: manage('rename'),
  archiveProject: manage('archive'),
  unarchiveProject: manage('unarchive'),
  deleteProject: manage('delete'),
  duplicateProject: manage('duplicate'),

  // These start like a new task or a deletion.
  remindBefore: tentative(edit((value, { language }) => ({ remindBefore: minutesIn(value, language) }))),
  reminderOn: edit({ remindBefore: 0 }),
  reminderOff: edit({ clear: ['reminder'] }),
  dropReminder: act('dropReminder'),
  swapLabel: ({ task, old = '', value = '' }, context) =>
    change(task, { removeLabels: [old], addLabels: [value] }, context),
  addLabels: edit((value, { language }) => ({ addLabels: labelsIn(value, language) })),
  removeLabels: edit((value, { language }) => ({ removeLabels: labelsIn(value, language) })),
  clearRepeat: edit({ clear: ['repeat'] }),
  unblock: link('removeBlockedBy'),
  clearField: ({ task, field = '' }, context) => change(task, clearing(field, context), context),
  leaveProject({ task, place = '' }, context) {
    const isProject = knownPlace(place, context)?.project;
    return isProject ? change(`${task} ${context.language.words.in} ${place}`, { clear: ['project'] }, context) : null;
  },
  leaveLabel({ task = '', value = '' }, context) {
    const target = { ...described(task, context.language), filters: [{ label: value }], isExact: true };
    return { kind: 'change', target, edit: { removeLabels: [value] }, isTentative: true };
  },
  clearDue: edit({ clear: ['due'] }),
  clearLabels: edit({ clear: ['labels'] }),
  clearAssignee: edit({ clear: ['assignee'] }),
  clearBlockers: edit({ clear: ['blockedBy'] }),
  unclearRemoval: edit({}),
  setField: ({ task, field = '', value = '' }, context) => change(task, readField(field, value, context), context),
  nest: link('parentId'),
  subtasks,
  duplicate: act('duplicate'),
  changeNamed: changeTo,

  createWithNoun,
  remind,
  addToList,
  wantOnList: (slots, context) =>
    is(context.language.drafts.notAnItem, slots.items ?? '') ? null : addToList(slots, context),
  add,
  newList({ place = '', name }, context) {
    const where = name ? { project: capitalise(name) } : anyPlace(place, context);
    return { kind: 'create', drafts: [{ title: '', ...where }] };
  },

  block: link('blockedBy'),
  estimate: edit(fieldReaders.estimate),
  start: tentative(edit(fieldReaders.start)),
  skip: act('skip'),
  finishLater,
  complete: act('complete'),
  emptyList({ place = '', name = '' }, context) {
    const { language } = context;
    const where = has(language.words.namesPlace, place) ? anyPlace(place, context) : null;
    const { day } = splitDay(name, context);
    const filter = { ...where, ...(day ? { dueFrom: day, dueUntil: day } : name && { project: name }) };
    return (
      where && {
        kind: 'delete',
        target: { ...described(place, language), words: [], filters: [filter], isPlural: true },
      }
    );
  },
  delete: act('delete'),
  silenceNamed: ifNamed(act('dropReminder')),
  deleteNamed: ifNamed(act('delete')),

  rename: edit(fieldReaders.title),
  reopen: edit({ status: 'Pending' }),
  begin: edit({ status: 'InProgress' }),
  raise: edit({ priority: 'High' }),
  lower: edit({ priority: 'Low' }),
  changeEarlier: edit(shift('earlier')),
  change: changeTo,
  changeLoosely: tentative(changeTo),
  assign: edit(fieldReaders.assignee),
  restore: act('restore'),
  postpone: edit({ due: 'tomorrow' }),
  reword: edit(fieldReaders.title),
  changeSomething: edit({}),
} satisfies Rules;

/** Tried unless the request is a question. */
export const statementRules = { statement, didIt, didSomethingLikeIt } satisfies Rules;

/** Tried before a sentence is taken as a request for a list, only because it mentions tasks. */
export const questionRules = {
  history: act('history'),
  blockers: act('blockers'),
  dependents: act('dependents'),
  show: ({ task }, context) => {
    const target = readTask(task, context);
    const isNamed = target && (target.kind !== 'described' || (target.words.length > 0 && !target.isPlural));
    return isNamed ? { kind: 'show', target } : null;
  },
  workingOn: ({ who }, { language }) =>
    ofOpenTasks({ kind: 'list', target: { ...described('', language), filters: [{ assignee: who }], isPlural: true } }),
  search,
} satisfies Rules;

export const looseRules = {
  list({ text = '' }, context) {
    const list = readFilterList(text, context);
    return list && ofOpenTasks(list);
  },
  showLoosely: act('show'),
  searchLoosely: search,
} satisfies Rules;
