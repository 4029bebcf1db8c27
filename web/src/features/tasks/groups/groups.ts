import type { ReactNode } from 'react';
import type { Member, Section, Task, TaskUpdate } from '../../../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../../../core/src/dates/days.ts';
import type { Dates } from '../../../data/dates.ts';
import { t } from '../../../ui/i18n.ts';
import { assigneeName } from '../format.ts';
import { priorities, statuses } from '../task-options.tsx';

export type Grouping = 'none' | 'section' | 'status' | 'assignee' | 'priority' | 'date';

/** What the tasks under one heading, or in one column, have in common. */
export interface Category {
  key: string;
  /** Empty if it needs no heading. */
  title: string;
  icon?: ReactNode;
  /** What puts a task here. Without it, nothing can be dropped or added here. */
  patch?: TaskUpdate;
  section?: Section;
  day?: Temporal.PlainDate | 'overdue';
}

export interface Entry {
  task: Task;
  /** Its nesting level under tasks in the same group. */
  depth: number;
}

export interface Group extends Category {
  entries: readonly Entry[];
}

export type Sorted = [category: Category, tasks: readonly Task[]][];

/** Keeps the order, but puts each subtask under its parent if that is there too. */
export function nestSubtasks(tasks: readonly Task[]): Entry[] {
  const ids = new Set(tasks.map(({ id }) => id));
  const children = Map.groupBy(tasks, ({ parentId }) => (parentId !== null && ids.has(parentId) ? parentId : null));
  const entries: Entry[] = [];
  function addBelow(parentId: number | null, depth: number): void {
    for (const task of children.get(parentId) ?? []) {
      entries.push({ task, depth });
      addBelow(task.id, depth + 1);
    }
  }
  addBelow(null, 0);
  return entries;
}

export function ungrouped(tasks: readonly Task[]): Sorted {
  return [[{ key: 'all', title: '', patch: {} }, tasks]];
}

/** Tasks without a section come first. An empty section stays, so that it can be filled. */
export function bySection(
  tasks: readonly Task[],
  sections: readonly Section[],
  firstId: (id: number) => number,
): Sorted {
  const ids = new Set<number | null>(sections.map(({ id }) => id));
  const found = Map.groupBy(tasks, ({ sectionId }) => (ids.has(sectionId) ? sectionId : null));
  return [
    [{ key: 'none', title: '', patch: { sectionId: null } }, found.get(null) ?? []],
    ...sections.map((section): Sorted[number] => [
      { key: String(firstId(section.id)), title: section.name, patch: { sectionId: section.id }, section },
      found.get(section.id) ?? [],
    ]),
  ];
}

export function categoryOfStatus(status: Task['status']): Category {
  return { key: status, title: statuses[status].label, icon: statuses[status].icon, patch: { status } };
}

export function byStatus(tasks: readonly Task[]): Sorted {
  const found = Map.groupBy(tasks, ({ status }) => status);
  return Object.values(statuses)
    .filter(({ id }) => found.has(id))
    .map(({ id }) => [categoryOfStatus(id), found.get(id) ?? []]);
}

export function byPriority(tasks: readonly Task[]): Sorted {
  const found = Map.groupBy(tasks, ({ priority }) => priority);
  return Object.values(priorities)
    .filter(({ id }) => found.has(id))
    .map(({ id, label, icon }) => [{ key: id, title: label, icon, patch: { priority: id } }, found.get(id) ?? []]);
}

/** In order of name, and then the tasks that nobody has. */
export function byAssignee(tasks: readonly Task[], people: readonly Pick<Member, 'id' | 'name'>[]): Sorted {
  return [...Map.groupBy(tasks, ({ assigneeId }) => assigneeId)]
    .map(([assigneeId, found]): Sorted[number] => {
      const title = assigneeName(assigneeId, people);
      return [{ key: assigneeId ?? '', title, patch: { assigneeId } }, found];
    })
    .sort(([a], [b]) => Number(!a.key) - Number(!b.key) || a.title.localeCompare(b.title));
}

const [overdueKey, undatedKey] = ['', 'none'];

/**
 * By the person's days. The server sorts in UTC, which differs near midnight. With `isToday`, a task that is not overdue
 * is today's, since it may be there for its start.
 */
export function byDate(tasks: readonly Task[], dates: Dates, isToday: boolean): Sorted {
  const today = dates.today.toString();
  const found = Map.groupBy(tasks, ({ due, status }) => {
    const day = due && !isDay(due) ? dates.dayOf(due).toString() : due;
    if (day && day < today && status !== 'Completed') return overdueKey;
    return isToday ? today : (day ?? undatedKey);
  });
  function categoryOf(key: string): Category {
    if (key === overdueKey) return { key, title: t('Overdue'), day: 'overdue' };
    if (key === undatedKey) return { key, title: t('No date'), patch: { due: null, repeat: null } };
    const day = dates.dayOf(key);
    return { key, title: dates.formatDay(day), day, patch: { dueDay: key } };
  }
  return [...found.keys()].sort().map((key) => [categoryOf(key), found.get(key) ?? []]);
}
