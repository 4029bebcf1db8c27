import type { Entry, Group } from './groups.ts';

/** Where a task is moved to. A null `afterId` is the top of the group. */
export interface Place {
  group: Group;
  afterId: number | null;
}

export interface Located extends Entry {
  group: Group;
  index: number;
}

export function locate(groups: readonly Group[], id: number | undefined): Located | undefined {
  for (const group of groups) {
    const index = group.entries.findIndex(({ task }) => task.id === id);
    const entry = group.entries[index];
    if (entry) return { ...entry, group, index };
  }
  return undefined;
}

/** The entries of a group among which a task can stand. In its own group, a subtask stays under its parent. */
function peersIn(group: Group, moved: Located): Entry[] {
  const isNested = group === moved.group && moved.depth > 0;
  return group.entries.filter(({ task, depth }) =>
    isNested ? depth > 0 && task.parentId === moved.task.parentId : depth === 0,
  );
}

export function endOf(group: Group, moved: Located): Place {
  return { group, afterId: peersIn(group, moved).findLast(({ task }) => task !== moved.task)?.task.id ?? null };
}

/** The place next to a row, and the row at whose edge it is. A row below a peer stands for the end of that peer. */
export function placeBeside(
  target: Located,
  isAfter: boolean,
  moved: Located,
): (Place & { rowId: number; isAfter: boolean }) | undefined {
  const { group } = target;
  const { entries } = group;
  const depth = group === moved.group ? moved.depth : 0;
  const index = entries.findLastIndex((entry, at) => at <= target.index && entry.depth <= depth);
  const peers = peersIn(group, moved).filter(({ task }) => task !== moved.task);
  const rank = peers.indexOf(entries[index] as Entry);
  if (rank < 0) return undefined;
  if (!isAfter && index === target.index)
    return { group, afterId: peers[rank - 1]?.task.id ?? null, rowId: target.task.id, isAfter: false };
  const next = entries.findIndex((entry, at) => at > index && entry.depth <= depth);
  const last = entries.at(next < 0 ? -1 : next - 1) as Entry;
  return { group, afterId: (peers[rank] as Entry).task.id, rowId: last.task.id, isAfter: true };
}

/** One step up or down. At the end of its group, a task that is not nested goes on to `neighbour`. */
export function placeAfterStep(moved: Located, step: 1 | -1, neighbour: Group | undefined): Place | undefined {
  const { group } = moved;
  const peers = peersIn(group, moved);
  const rank = peers.findIndex(({ task }) => task === moved.task);
  if (peers[rank + step]) return { group, afterId: peers[step > 0 ? rank + 1 : rank - 2]?.task.id ?? null };
  if (!neighbour || moved.depth > 0) return undefined;
  return step > 0 ? { group: neighbour, afterId: null } : endOf(neighbour, moved);
}
