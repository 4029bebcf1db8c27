import { LRUCache } from 'lru-cache';
import { dayOf } from '../../../../core/src/dates/days.ts';
import { datesLeft } from '../../../../core/src/dates/repeat.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { taskUidOf } from '../../tasks/calendar/names.ts';
import type { Todo, TodoHead } from '../../tasks/calendar/service.ts';
import {
  dueProperty,
  instantProperty,
  type Property,
  ruleProperty,
  textProperty,
  zoneDefinition,
  zoneOf,
} from '../../transfer/export/calendar.ts';
import { priorities, startProperties, statuses } from '../../transfer/export/icalendar.ts';
import { productId } from '../../transfer/own-formats.ts';
import { updateAlarms } from './alarms.ts';
import { type Block, lineOf, nameOf, parseBlocks, replace, toBlock, toLine, unfold, writeBlock } from './blocks.ts';
import { isSame, type SharedField, type TodoDocument } from './document.ts';

const zones = new LRUCache<string, Block>({ max: 200 });

/** Properties that are written together, when one of the fields is not what the app sent. */
interface Group {
  fields: SharedField[];
  names: string[];
  write(task: TaskRecord): (Property | null | undefined)[];
}

/** A rule counts from DTSTART, so a repeat needs one, and its COUNT is what is left. */
function scheduleOf(task: TaskRecord): (Property | null | undefined)[] {
  const { due, repeat: rule, repeatStart: start, timeZone, repeatAfterCompletion: afterCompletion } = task;
  const [dtstart] = startProperties(task);
  if (!due || !rule || !start) return [dtstart, due ? dueProperty('due', due, task) : null];
  const left = rule.replace(/(?<=COUNT=)\+?\d+/, () => `${datesLeft({ rule, start, timeZone, afterCompletion }, due)}`);
  return [
    dtstart ?? dueProperty('dtstart', due, task),
    dueProperty('due', due, task),
    ruleProperty(left, due, timeZone),
  ];
}

const groups: Group[] = [
  { fields: ['title'], names: ['SUMMARY'], write: ({ title }) => [textProperty('summary', title)] },
  {
    fields: ['description'],
    names: ['DESCRIPTION', 'X-ALT-DESC'],
    write: ({ description }) => (description ? [textProperty('description', description)] : []),
  },
  {
    fields: ['status'],
    names: ['STATUS', 'COMPLETED', 'PERCENT-COMPLETE'],
    write: ({ status, completedAt }) => [
      textProperty('status', statuses[status]),
      completedAt ? instantProperty('completed', completedAt) : null,
      completedAt ? ['percent-complete', {}, 'integer', 100] : null,
    ],
  },
  {
    fields: ['priority'],
    names: ['PRIORITY'],
    write: ({ priority }) => [['priority', {}, 'integer', priorities[priority]]],
  },
  { fields: ['start', 'due', 'repeat'], names: ['DTSTART', 'DUE', 'DURATION'], write: scheduleOf },
  {
    fields: ['estimate'],
    names: ['ESTIMATED-DURATION'],
    write: ({ estimate }) => (estimate ? [['estimated-duration', {}, 'unknown', `PT${estimate}M`]] : []),
  },
  {
    fields: ['labels'],
    names: ['CATEGORIES'],
    write: ({ labels }) => (labels.length > 0 ? [textProperty('categories', ...labels)] : []),
  },
];

function blankCalendar({ task, uid }: Todo): Block {
  const lines = [textProperty('uid', uid), instantProperty('created', task.createdAt)].map(toLine);
  return {
    name: 'VCALENDAR',
    lines: ['VERSION:2.0', `PRODID:${productId}`],
    children: [{ name: 'VTODO', lines, children: [] }],
  };
}

function updateFields(main: Block, task: TaskRecord, sent: TodoDocument | undefined): void {
  for (const { fields, names, write } of groups) {
    if (sent && fields.every((field) => isSame(sent.values[field], task[field]))) continue;
    // A rule that Remit could not follow is the app's own, and stays.
    const replacesRule = fields.includes('repeat') && (task.repeat || sent?.values.repeat);
    const stale = sent ? [...names, ...(replacesRule ? ['RRULE'] : [])] : [];
    replace(main, stale, ...write(task));
  }
}

function updateParent(main: Block, { parentUid, awaitsParent }: Todo, sent: TodoDocument | undefined): void {
  const sentUid = sent?.parentUid ?? null;
  if (awaitsParent || (parentUid && taskUidOf(parentUid)) === (sentUid && taskUidOf(sentUid))) return;
  const namesParent = (line: string): boolean =>
    nameOf(line) === 'RELATED-TO' && !/;RELTYPE=(?!"?PARENT)/i.test(unfold(line));
  main.lines = main.lines.filter((line) => !namesParent(line));
  if (parentUid) main.lines.push(toLine(['related-to', { reltype: 'PARENT' }, 'text', parentUid]));
}

/** Its years follow the task and not the clock, so that the text changes only with the task. */
function defineZone(calendar: Block, main: Block, task: TaskRecord): void {
  const zone = zoneOf(task);
  if (!zone || !lineOf(main, 'DUE')?.includes(`TZID=${zone}`)) return;
  if (calendar.children.some((child) => lineOf(child, 'TZID') === `TZID:${zone}`)) return;
  const year = Number((task.start ?? task.due)?.slice(0, 4));
  const key = `${zone} ${year}`;
  const definition = zones.get(key) ?? toBlock(zoneDefinition(zone, year - 1, year));
  zones.set(key, definition);
  calendar.children.unshift(definition);
}

function documentOf({ document }: Todo): TodoDocument | undefined {
  return document === null ? undefined : JSON.parse(document);
}

/** The task as iCalendar: what an app last sent, with whatever has changed since written over it. */
export function writeTodo(todo: Todo): string {
  const { task } = todo;
  const sent = documentOf(todo);
  const calendar = sent ? parseBlocks(sent.text) : blankCalendar(todo);
  const asSent = sent && writeBlock(calendar);
  const todos = calendar.children.filter((child) => child.name === 'VTODO');
  const main = todos[sent?.occurrences.indexOf(null) ?? 0] as Block;
  updateFields(main, task, sent);
  updateParent(main, todo, sent);
  updateAlarms(main, task, sent);
  if (sent && task.due && task.repeat && task.status !== 'Completed') {
    // A completion that was undone.
    const day = dayOf(task.due, task.timeZone).toString();
    const reopened = todos.filter((_, at) => sent.occurrences[at]?.isDone && sent.occurrences[at].day === day);
    calendar.children = calendar.children.filter((child) => !reopened.includes(child));
  }
  if (sent && writeBlock(calendar) === asSent) return sent.text;

  const stamps = ['dtstamp', 'last-modified'].map((name) => instantProperty(name, task.updatedAt));
  replace(main, sent ? ['DTSTAMP', 'LAST-MODIFIED'] : [], ...stamps);
  defineZone(calendar, main, task);
  return writeBlock(calendar);
}

/** It changes whenever `writeTodo` may give another text, and not for a comment or a file. */
export function etagOf({ task, revision }: TodoHead): string {
  return `"${task.version}-${revision}-${Date.parse(task.updatedAt).toString(36)}"`;
}
