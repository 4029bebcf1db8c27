import { z } from 'zod';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import type { HistoryEntry, Task, TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import { startOfDay, startOfWeek } from '../../../../core/src/dates/days.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { Day, Name } from '../../../../core/src/tasks/values.ts';
import { escapeMarkdown } from '../../lib/text.ts';
import type { ActivityQuery } from '../../tasks/service.ts';
import { loadNames } from '../present.ts';
import { findProject, findSpaceId } from '../references.ts';
import { Phrase } from '../task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from '../tool.ts';
import { compose, dueFact, formatDate, type Section, taskLink, todayOf, translatorOf, type Written } from './format.ts';
import { distinct, listOwn, loadBlockers, open } from './select.ts';

const linesShown = 20;
const entriesRead = 500;
const actions: Partial<Record<HistoryEntry['action'], Message>> = {
  created: msg('added'),
  completed: msg('completed'),
  deleted: msg('deleted'),
  restored: msg('restored'),
  skipped: msg('skipped once'),
  commentAdded: msg('commented on'),
  attachmentAdded: msg('given a file'),
};

const parameters = z.strictObject({
  kind: z.enum(['standup', 'review', 'status', 'changes']),
  project: Name.optional(),
  spaceId: Name.optional().describe('Id or name'),
  from: Day.optional().describe('ISO day'),
  until: Day.optional(),
  request: Phrase.optional().describe('Only for another form or language'),
});
type Input = z.output<typeof parameters>;

/** With no project or space, a report is of the person's own work. */
interface Scope {
  place?: { name: string; spaceId: string; projectId?: number };
  from: Temporal.PlainDate;
  until: Temporal.PlainDate;
}

function defaultStart(kind: Input['kind'], last: Temporal.PlainDate): Temporal.PlainDate {
  if (kind === 'changes') return last;
  if (kind === 'standup') return last.subtract({ days: last.dayOfWeek === 1 ? 3 : 1 });
  return kind === 'review' && last.dayOfWeek > 1 ? startOfWeek(last) : last.subtract({ days: 7 });
}

function scopeOf(input: Input, context: ToolContext): Scope {
  const spaceId = findSpaceId(input.spaceId, context);
  const space = context.principal.spaces.find(({ id }) => id === spaceId);
  const project = input.project ? findProject(input.project, spaceId, context) : undefined;
  const until = input.until ? Temporal.PlainDate.from(input.until) : todayOf(context);
  const from = input.from ? Temporal.PlainDate.from(input.from) : defaultStart(input.kind, until);
  if (Temporal.PlainDate.compare(from, until) > 0) throw invalidInput('from: must not be after until');
  const place = project
    ? { name: project.name, spaceId: project.spaceId, projectId: project.id }
    : space && { name: space.name, spaceId: space.id };
  return { place, from, until };
}

async function list(query: TaskQuery, { place }: Scope, context: ToolContext): Promise<Task[]> {
  const page = { sort: 'due', limit: linesShown + 1, ...query } as const;
  if (!place) return listOwn(page, context);
  const { spaceId, projectId } = place;
  return (await context.tasks.list(context.principal, { ...page, spaceId, projectId })).tasks;
}

/** The journal's entries by task, the latest changed first. */
async function readJournal(
  filter: Pick<ActivityQuery, 'action' | 'actorId'>,
  { place, from, until }: Scope,
  { principal, tasks }: ToolContext,
): Promise<{ task: Task; entries: HistoryEntry[] }[]> {
  const { timeZone } = principal.person;
  const history = await tasks.activity(principal, {
    ...filter,
    spaceId: place?.spaceId,
    projectId: place?.projectId,
    from: startOfDay(from, timeZone),
    before: startOfDay(until.add({ days: 1 }), timeZone),
    limit: entriesRead,
  });
  const groups = [...Map.groupBy(history, ({ taskId }) => taskId ?? 0)].slice(0, 2 * linesShown);
  const ids = groups.map(([id]) => id);
  if (ids.length === 0) return [];
  const pages = await Promise.all(
    [false, true].map((trashed) => tasks.list(principal, { ids, trashed, limit: ids.length })),
  );
  const byId = new Map(pages.flatMap((page) => page.tasks).map((task) => [task.id, task]));
  return groups.flatMap(([id, entries]) => {
    const task = byId.get(id);
    return task ? { task, entries: entries.toReversed() } : [];
  });
}

function formatPeriod({ from, until }: Scope, context: ToolContext): string {
  const t = translatorOf(context);
  const days = { from: formatDate(from, context), until: formatDate(until, context) };
  return from.equals(until) ? days.from : t('{from} to {until}', days);
}

/** The journal knows who completed a task, and of repeats, which are open again. The list knows of imported ones. */
async function doneSection(scope: Scope, context: ToolContext): Promise<Section> {
  const t = translatorOf(context);
  const actorId = scope.place ? undefined : context.principal.person.id;
  const completedAfter = scope.from.subtract({ days: 1 }).toString();
  const completedBefore = scope.until.add({ days: 1 }).toString();
  const [journal, listed] = await Promise.all([
    readJournal({ action: 'completed', actorId }, scope, context),
    list({ status: ['Completed'], completedAfter, completedBefore, sort: '-updatedAt' }, scope, context),
  ]);
  const recorded = journal
    .map(({ task }) => task)
    .filter((task) => !task.deletedAt && (task.repeat || task.status === 'Completed'));
  const done = distinct([...recorded, ...listed]);
  return {
    heading: t('Done: {period}', { period: formatPeriod(scope, context) }),
    lines: done.slice(0, linesShown).map((task) => ({ task, facts: [] })),
    whenEmpty: t('Nothing was completed.'),
    isHistory: true,
    hasMore: done.length > linesShown,
  };
}

async function openSection(heading: string, query: TaskQuery, scope: Scope, context: ToolContext): Promise<Section> {
  const t = translatorOf(context);
  const found = await list({ ...open, ...query }, scope, context);
  const tasks = found.slice(0, linesShown);
  const others = tasks.flatMap(({ assigneeId }) => (assigneeId && scope.place ? assigneeId : []));
  const [blockers, names] = await Promise.all([loadBlockers(tasks, context), loadNames(others, context)]);
  const lines = tasks.map((task) => {
    const name = names.get(task.assigneeId ?? '');
    const links = task.blockedBy.flatMap((id) => blockers.get(id) ?? []).map(taskLink);
    return {
      task,
      facts: [
        dueFact(task, context),
        name && t('for {name}', { name: escapeMarkdown(name) }),
        links.length > 0 && t('waits for {tasks}', { tasks: links }),
      ],
    };
  });
  return { heading, lines, hasMore: found.length > linesShown };
}

function describeEntry({ action, fields, actor }: HistoryEntry, context: ToolContext): string {
  const due = action === 'updated' && fields.find(({ name }) => name === 'due')?.after;
  const t = translatorOf(context);
  const what =
    typeof due === 'string'
      ? t('moved to {day}', { day: formatDate(due, context) })
      : t(actions[action] ?? msg('edited'));
  if (actor.id === context.principal.person.id || !actor.name) return what;
  context.taint.othersWords = true;
  return t('{change} by {name}', { change: what, name: escapeMarkdown(actor.name) });
}

async function changesSection(scope: Scope, context: ToolContext): Promise<Section> {
  const t = translatorOf(context);
  const changed = await readJournal({}, scope, context);
  return {
    heading: t('What changed: {period}', { period: formatPeriod(scope, context) }),
    lines: changed.slice(0, linesShown).map(({ task, entries }) => ({
      task,
      facts: [...new Set(entries.map((entry) => describeEntry(entry, context)))].slice(-4),
    })),
    whenEmpty: t('Nothing changed.'),
    hasMore: changed.length > linesShown,
  };
}

async function statusHeading({ place }: Scope, context: ToolContext): Promise<string> {
  const { principal, tasks } = context;
  const t = translatorOf(context);
  const { openByProject } = await tasks.overview(principal, 1, place?.spaceId);
  const counted = openByProject.filter(({ projectId }) => !place?.projectId || projectId === place.projectId);
  const title = place ? t('Status of {name}', { name: escapeMarkdown(place.name) }) : t('Status of all your tasks');
  const count = counted.reduce((sum, each) => sum + each.count, 0);
  return `**${title}**\n\n${t('{count, plural, =1 {One task is open.} other {# tasks are open.}}', { count })}`;
}

function partsOf(kind: Input['kind'], scope: Scope, context: ToolContext): (string | Promise<string | Section>)[] {
  const t = translatorOf(context);
  const section = (heading: string, query: TaskQuery): Promise<Section> => openSection(heading, query, scope, context);
  switch (kind) {
    case 'changes':
      return [changesSection(scope, context)];
    case 'review':
      return [doneSection(scope, context), section(t('In progress'), { status: ['InProgress'] })];
    case 'standup':
      return [
        doneSection(scope, context),
        section(t('In progress'), { status: ['InProgress'], blocked: false }),
        section(t('Today'), { view: 'today', blocked: false, sort: '-due' }).then((today) => ({
          ...today,
          whenEmpty: t('Nothing is due today.'),
        })),
        section(t('Blocked'), { blocked: true }),
      ];
    case 'status':
      return [
        statusHeading(scope, context),
        doneSection(scope, context),
        section(t('Overdue'), { view: 'overdue' }),
        section(t('Blocked'), { blocked: true }),
        section(t('In progress'), { status: ['InProgress'] }),
        section(t('Coming up'), { dueAfter: todayOf(context).subtract({ days: 1 }).toString() }),
        section(t('With no date'), { view: 'undated', sort: 'priority' }),
      ];
  }
}

/** An open task stands under the first heading that has it. */
function withoutRepeats(parts: readonly (string | Section)[]): (string | Section)[] {
  const seen = new Set<number>();
  return parts.map((part) => {
    if (typeof part === 'string' || part.isHistory) return part;
    const lines = part.lines.filter(({ task }) => !seen.has(task.id));
    for (const { task } of lines) seen.add(task.id);
    return { ...part, lines, whenEmpty: part.lines.length === 0 ? part.whenEmpty : undefined };
  });
}

export const report = defineTool({
  title: 'Report',
  description: "The reporter: writes a stand-up, a weekly review, a project's status or what has changed.",
  parameters,
  needs: 'tasks:read',
  hints: readOnlyHints,
  specialist: 'reporter',
  async run(input, context): Promise<Written> {
    const parts = await Promise.all(partsOf(input.kind, scopeOf(input, context), context));
    return compose(withoutRepeats(parts), context);
  },
});
