// Filters, order and counts for tasks held in memory. A property test holds them to the server's SQL.
import type { Person } from '../api/rights.ts';
import type { Comment, Label, Project, Sort, Summary, Task, TaskFilter } from '../api/schemas/tasks.ts';
import { dayOf } from '../dates/days.ts';
import {
  boundAfter,
  boundBefore,
  type DueBound,
  isBeforeBound,
  startedBound,
  tonightBound,
} from '../dates/due-bounds.ts';
import { byPosition } from './position.ts';
import { nameKey } from './search-terms.ts';
import { dateKeys, titleKey } from './sort-keys.ts';
import { SearchableText, wantedId, wantedTerms } from './task-search.ts';

export interface QueryContext {
  person: Pick<Person, 'id' | 'timeZone'>;
  now: string;
  commentsOf(taskId: number): readonly Comment[];
  /** Needed only for a search. */
  projects?: readonly Project[];
}

type Test = (task: Task) => boolean;

export const prioritiesByRank = ['High', 'Medium', 'Low'] as const;

const dueBefore =
  (bound: DueBound): Test =>
  ({ due }) =>
    due !== null && isBeforeBound(due, bound);
const dueAfter =
  (bound: DueBound): Test =>
  ({ due }) =>
    due !== null && !isBeforeBound(due, bound);

const startedBy =
  (bound: DueBound): Test =>
  ({ start }) =>
    start !== null && isBeforeBound(start, bound);
const completedBefore =
  ([, instant]: DueBound): Test =>
  ({ completedAt }) =>
    completedAt !== null && completedAt < instant;
const completedAfter =
  ([, instant]: DueBound): Test =>
  ({ completedAt }) =>
    completedAt !== null && completedAt >= instant;

function inView(view: NonNullable<TaskFilter['view']>, timeZone: string, now: string): Test {
  switch (view) {
    case 'overdue':
      return dueBefore(boundBefore(now, timeZone));
    case 'today': {
      const [isDue, hasStarted] = [dueBefore(tonightBound(timeZone, now)), startedBy(startedBound(timeZone, now))];
      return (task) => isDue(task) || hasStarted(task);
    }
    case 'upcoming':
      return dueAfter(boundAfter(dayOf(now, timeZone).toString(), timeZone));
    case 'undated':
      return ({ due }) => due === null;
  }
}

const searchTexts = new WeakMap<Task | Comment | Project, SearchableText>();

function textsIn(item: Task | Comment | Project): string[] {
  if ('title' in item) return [item.title, ...item.labels, item.description];
  return ['text' in item ? item.text : item.name];
}

function textOf(item: Task | Comment | Project): SearchableText {
  const known = searchTexts.get(item);
  if (known) return known;
  const text = new SearchableText(textsIn(item));
  searchTexts.set(item, text);
  return text;
}

function containing(search: string, { commentsOf, projects = [] }: QueryContext): Test {
  const id = wantedId(search);
  const tests = wantedTerms(search).map((term): Test => {
    const named = new Set<number | null>(projects.filter((each) => textOf(each).has(term)).map((each) => each.id));
    return (task) =>
      named.has(task.projectId) || textOf(task).has(term) || commentsOf(task.id).some((each) => textOf(each).has(term));
  });
  return (task) => task.id === id || tests.every((test) => test(task));
}

function having<Field extends keyof Task>(field: Field, wanted: Task[Field] | 'none' | undefined): Test | undefined {
  return wanted === undefined ? undefined : (task) => task[field] === (wanted === 'none' ? null : wanted);
}

function among<Field extends keyof Task>(field: Field, wanted: readonly Task[Field][] | undefined): Test | undefined {
  return wanted && ((task) => wanted.includes(task[field]));
}

function whether(wanted: boolean | undefined, test: Test): Test | undefined {
  return wanted === undefined ? undefined : (task) => test(task) === wanted;
}

/** The keys of the labels that a filter asks for. */
export function labelKeysOf({ label }: TaskFilter): string[] | undefined {
  return label === undefined ? undefined : [label].flat().map(nameKey);
}

function testsFor(filter: TaskFilter, context: QueryContext): Test[] {
  const { person, now } = context;
  const { view, assigneeId, blockedBy } = filter;
  const labelKeys = labelKeysOf(filter);
  const tests: (Test | '' | undefined)[] = [
    (task) => (task.deletedAt !== null) === Boolean(filter.trashed),
    among('status', filter.status ?? (view && ['Pending', 'InProgress'])),
    among('id', filter.ids),
    among('priority', filter.priority),
    having('spaceId', filter.spaceId),
    having('projectId', filter.projectId),
    having('sectionId', filter.sectionId),
    having('blocked', filter.blocked),
    having('parentId', filter.parentId),
    having('assigneeId', assigneeId === 'me' ? person.id : assigneeId),
    view && inView(view, person.timeZone, now),
    filter.dueBefore && dueBefore(boundBefore(filter.dueBefore, person.timeZone)),
    filter.dueAfter && dueAfter(boundAfter(filter.dueAfter, person.timeZone)),
    filter.completedBefore && completedBefore(boundBefore(filter.completedBefore, person.timeZone)),
    filter.completedAfter && completedAfter(boundAfter(filter.completedAfter, person.timeZone)),
    whether(filter.repeating, (task) => task.repeat !== null),
    whether(filter.unlabelled, (task) => task.labels.length === 0),
    labelKeys && ((task) => task.labels.some((name) => labelKeys.includes(nameKey(name)))),
    blockedBy === undefined ? undefined : (task) => task.blockedBy.includes(blockedBy),
    filter.q && containing(filter.q, context),
  ];
  return tests.filter((test) => typeof test === 'function');
}

function compareCodes(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** The order of the embedded PostgreSQL. Another database's collation may differ in details. */
const collator = new Intl.Collator('en');

export function compareText(a: string, b: string): number {
  return collator.compare(a, b) || compareCodes(a, b);
}

const titleKeys = new WeakMap<Task, string>();

function titleKeyOf(task: Task): string {
  const key = titleKeys.get(task) ?? titleKey(task.title);
  titleKeys.set(task, key);
  return key;
}

type SortField = Exclude<Sort, `-${string}`>;

function comparators(timeZone: string): Record<SortField, (a: Task, b: Task) => number> {
  const dateKey = dateKeys(timeZone);
  return {
    createdAt: (a, b) => compareCodes(a.createdAt, b.createdAt),
    updatedAt: (a, b) => compareCodes(a.updatedAt, b.updatedAt),
    due: (a, b) => compareCodes(dateKey(a.due), dateKey(b.due)),
    priority: (a, b) => prioritiesByRank.indexOf(a.priority) - prioritiesByRank.indexOf(b.priority),
    title: (a, b) => compareText(titleKeyOf(a), titleKeyOf(b)),
    manual: byPosition,
    start: (a, b) => compareCodes(dateKey(a.start), dateKey(b.start)),
    completedAt: (a, b) => compareCodes(a.completedAt ?? '', b.completedAt ?? ''),
  };
}

export function sortOf(filter: TaskFilter): Sort {
  return filter.sort ?? (filter.view ? 'due' : '-createdAt');
}

/** With a `limit`, only the first tasks are kept and sorted, which is much quicker in a long list. */
export function queryTasks(
  tasks: readonly Task[],
  filter: TaskFilter,
  context: QueryContext,
  limit = Number.POSITIVE_INFINITY,
): Task[] {
  const tests = testsFor(filter, context);
  const sort = sortOf(filter);
  const compare = comparators(context.person.timeZone)[sort.replace('-', '') as SortField];
  const direction = sort.startsWith('-') ? -1 : 1;
  const order = (a: Task, b: Task): number => direction * (compare(a, b) || a.id - b.id);
  let found: Task[] = [];
  let last: Task | undefined;
  // Tasks come roughly oldest first, so this meets the likely ones early.
  for (const task of direction < 0 ? tasks.toReversed() : tasks) {
    if ((last && order(task, last) > 0) || !tests.every((test) => test(task))) continue;
    if (found.push(task) < 2 * limit) continue;
    found = found.sort(order).slice(0, limit);
    last = found.at(-1);
  }
  return found.sort(order).slice(0, limit);
}

export function countLabels(tasks: readonly Task[]): Label[] {
  const labels = new Map<string, Label>();
  for (const task of tasks) {
    for (const name of task.deletedAt === null ? task.labels : []) {
      const label = labels.get(nameKey(name)) ?? { name, openTasks: 0 };
      if (name !== label.name && compareText(name, label.name) < 0) label.name = name;
      if (task.status !== 'Completed') label.openTasks += 1;
      labels.set(nameKey(name), label);
    }
  }
  return [...labels].sort(([a], [b]) => compareCodes(a, b)).map(([, label]) => label);
}

/** Tasks of one status, priority and assignee. `untilTonight` includes those that are overdue. */
export interface TaskGroup extends Pick<Task, 'status' | 'priority' | 'assigneeId'> {
  count: number;
  overdue: number;
  untilTonight: number;
  inToday: number;
  minutes: number;
  todayMinutes: number;
}

function estimatesOf(groups: readonly TaskGroup[]): Summary['estimates'] {
  const open = groups.filter((group) => group.status !== 'Completed' && group.minutes + group.todayMinutes > 0);
  return [...Map.groupBy(open, (group) => group.assigneeId)]
    .map(([assigneeId, own]) => ({
      assigneeId,
      openMinutes: own.reduce((sum, group) => sum + group.minutes, 0),
      todayMinutes: own.reduce((sum, group) => sum + group.todayMinutes, 0),
    }))
    .sort((a, b) => b.openMinutes - a.openMinutes || compareCodes(a.assigneeId ?? '', b.assigneeId ?? ''));
}

export function summaryOf(groups: readonly TaskGroup[]): Summary {
  const summary: Summary = {
    total: 0,
    byStatus: { Pending: 0, InProgress: 0, Completed: 0 },
    byPriority: { Low: 0, Medium: 0, High: 0 },
    overdue: 0,
    dueToday: 0,
    inToday: 0,
    completionPercent: 0,
    estimates: estimatesOf(groups),
  };
  for (const { status, priority, count, overdue, untilTonight, inToday } of groups) {
    summary.total += count;
    summary.byStatus[status] += count;
    if (status === 'Completed') continue;
    summary.byPriority[priority] += count;
    summary.overdue += overdue;
    summary.dueToday += untilTonight - overdue;
    summary.inToday += inToday;
  }
  if (summary.total > 0) summary.completionPercent = Math.floor((100 * summary.byStatus.Completed) / summary.total);
  return summary;
}

export function summarizeTasks(tasks: readonly Task[], timeZone: string, now: string): Summary {
  const [isOverdue, isToday] = [inView('overdue', timeZone, now), inView('today', timeZone, now)];
  const isDue = dueBefore(tonightBound(timeZone, now));
  const groups: TaskGroup[] = [];
  for (const task of tasks) {
    if (task.deletedAt !== null) continue;
    const { status, priority, estimate } = task;
    // Only estimates are counted by person, and fewer groups are quicker to search.
    const assigneeId = estimate ? task.assigneeId : null;
    let group = groups.find(
      (each) => each.status === status && each.priority === priority && each.assigneeId === assigneeId,
    );
    if (!group) {
      group = {
        status,
        priority,
        assigneeId,
        count: 0,
        overdue: 0,
        untilTonight: 0,
        inToday: 0,
        minutes: 0,
        todayMinutes: 0,
      };
      groups.push(group);
    }
    group.count += 1;
    group.overdue += Number(isOverdue(task));
    group.untilTonight += Number(isDue(task));
    group.inToday += Number(isToday(task));
    group.minutes += estimate ?? 0;
    if (estimate && isToday(task)) group.todayMinutes += estimate;
  }
  return summaryOf(groups);
}
