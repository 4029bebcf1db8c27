import type { Turn } from '../agent/conversation.ts';
import type { ModelTask } from '../tools/present.ts';
import { tasksPerCall } from '../tools/task-fields.ts';
import type { Filter, Target, TaskDescription } from './grammar/command.ts';
import { type Matches, matchTasks } from './match.ts';
import { lastListed, lastMentioned, lastSeenTasks } from './memory.ts';
import { call, type Script } from './script.ts';
import { keywords, stem } from './words.ts';

export type Resolution =
  /** `tasks` is set if they were just fetched. `hasMore` means that more match than one call returns. */
  | { outcome: 'found'; ids: number[]; tasks?: ModelTask[]; hasMore?: boolean }
  /** `several`: more than one matches. `near`: partial matches. `unnamed`: no search words were given. */
  | { outcome: 'several' | 'near' | 'unnamed'; choices: ModelTask[] }
  | { outcome: 'none' };

export type Found = Extract<Resolution, { outcome: 'found' }>;

const wordsSearched = 6;
const maxParts = 5;

export function searchText(words: string[]): string | undefined {
  const stems = words.slice(0, wordsSearched).map((word) => stem(word).slice(0, 30));
  return stems.join(' ') || undefined;
}

function found(tasks: ModelTask[], hasMore = false): Resolution {
  return { outcome: 'found', ids: tasks.map(({ id }) => id), tasks, hasMore };
}

/** Searches for all the words, then for the longest, and last looks through the latest tasks for a misspelt one. */
export function* search(description: TaskDescription, scope: Filter): Script<Matches & { hasMore: boolean }> {
  const { words, filter } = description;
  const longest = words.toSorted((first, second) => second.length - first.length).slice(0, 1);
  const seen = new Map<number, ModelTask>();
  for (const q of new Set([searchText(words), searchText(longest), undefined])) {
    const page = yield* call('find_tasks', { ...scope, ...filter, q, sort: '-updatedAt', limit: tasksPerCall });
    for (const task of page.tasks) seen.set(task.id, task);
    const matches = matchTasks(description, page.tasks);
    if (matches.sure.length > 0) return { ...matches, hasMore: Boolean(page.nextCursor) };
  }
  return { ...matchTasks(description, [...seen.values()]), hasMore: false };
}

function* byFilter(description: TaskDescription, scope: Filter): Script<Resolution> {
  const { filter, isPlural } = description;
  const { tasks, nextCursor } = yield* call('find_tasks', { ...scope, ...filter, sort: 'due', limit: tasksPerCall });
  if (tasks.length === 0) return { outcome: 'none' };
  const { sure } = matchTasks(description, tasks);
  if (sure.length === 1) return found(sure);
  const isSingledOut = tasks.length === 1 && Object.keys(filter).length > 0;
  return isPlural || isSingledOut ? found(tasks, Boolean(nextCursor)) : { outcome: 'unnamed', choices: tasks };
}

/** "The milk and the eggs" may be two tasks. */
function eachPart(description: TaskDescription, tasks: ModelTask[]): ModelTask[] {
  const parts = description.text.split(/,? and |, /i);
  if (parts.length > maxParts) return [];
  const matches = parts.map((text) => matchTasks({ ...description, text, words: keywords(text) }, tasks).sure);
  return parts.length > 1 && matches.every(({ length }) => length === 1) ? [...new Set(matches.flat())] : [];
}

function* byDescription(description: TaskDescription, scope: Filter): Script<Resolution> {
  if (description.words.length === 0) return yield* byFilter(description, scope);
  const { sure, near, hasMore } = yield* search(description, scope);
  if (sure.length > 0) {
    const isUnambiguous = description.isPlural || (sure.length === 1 && !hasMore);
    return isUnambiguous ? found(sure.toSorted(byId), hasMore) : { outcome: 'several', choices: sure.toSorted(byId) };
  }
  if (/ and |, /i.test(description.text)) {
    const { tasks } = yield* call('find_tasks', { ...scope, sort: '-updatedAt', limit: tasksPerCall });
    const parts = eachPart(description, tasks);
    if (parts.length > 0) return found(parts);
  }
  const choices = near.length > 0 ? near : yield* outsideFilter(description, scope);
  return choices.length > 0 ? { outcome: 'near', choices: choices.toSorted(byId) } : { outcome: 'none' };
}

/** What looked like a filter may be part of the title, as in "all reminders to get the essay done". */
function* outsideFilter(description: TaskDescription, scope: Filter): Script<ModelTask[]> {
  if (Object.keys(description.filter).length === 0) return [];
  const { tasks } = yield* call('find_tasks', { ...scope, sort: '-updatedAt', limit: tasksPerCall });
  return matchTasks(description, tasks).near;
}

function byId(first: ModelTask, second: ModelTask): number {
  return first.id - second.id;
}

/** Resolves a target to tasks. `scope` filters the search for a described one. */
export function* resolveTarget(target: Target, scope: Filter, earlier: readonly Turn[]): Script<Resolution> {
  if (target.kind === 'ids') return { outcome: 'found', ids: target.ids };
  if (target.kind === 'described') return yield* byDescription(target, scope);

  const known = target.kind === 'listed' ? lastListed(earlier) : lastMentioned(earlier);
  if (known.length === 0) {
    return yield* byFilter({ kind: 'described', text: '', words: [], filter: {}, isPlural: false }, scope);
  }
  const ids = target.kind === 'listed' ? target.positions.flatMap((position) => known.at(position) ?? []) : known;
  const isUnambiguous =
    target.kind === 'listed' ? ids.length === target.positions.length : target.isPlural || ids.length === 1;
  return isUnambiguous ? { outcome: 'found', ids } : { outcome: 'unnamed', choices: lastSeenTasks(known, earlier) };
}
