import { type AppError, invalidInput } from '../api/errors.ts';
import { msg } from '../i18n/message.ts';

/** Whether one of these tasks is the target, or waits for it through any number of others. */
export function leadsTo(
  ids: readonly number[],
  targetId: number,
  blockersOf: (id: number) => readonly number[] | undefined,
): boolean {
  const reached = new Set(ids);
  for (const id of reached) {
    if (id === targetId) return true;
    for (const blockerId of blockersOf(id) ?? []) reached.add(blockerId);
  }
  return false;
}

export function dependencyCycle(): AppError {
  return invalidInput(msg('blockedBy: that would make a cycle, in which a task waits for itself'));
}

/** Finds the links that close a cycle, as pairs of a task and its blocker. Without them, no cycle is left. */
export function linksInCycles<Key>(blockers: ReadonlyMap<Key, readonly Key[]>): [Key, Key][] {
  const links: [Key, Key][] = [];
  const isFinished = new Map<Key, boolean>();
  // Depth first without recursion, since a chain may be of any length.
  const path: { task: Key; rest: Iterator<Key> }[] = [];
  function enter(task: Key): void {
    isFinished.set(task, false);
    path.push({ task, rest: (blockers.get(task) ?? []).values() });
  }
  for (const first of blockers.keys()) {
    if (!isFinished.has(first)) enter(first);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const { done, value: blocker } = step.rest.next();
      if (done) {
        isFinished.set(step.task, true);
        path.pop();
      } else if (!isFinished.has(blocker)) enter(blocker);
      else if (!isFinished.get(blocker)) links.push([step.task, blocker]);
    }
  }
  return links;
}
