import type { TaskDeps } from '../deps.ts';
import { type Entry, journalOf, readEntries } from '../journal/entries.ts';
import { forKeys } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import { newestBatches, numberEntries, spacesWithNewEntries } from './entries.ts';
import type { FeedPosition } from './task-feed.ts';

/** A journal entry without its content. Those with the same `batchId` and `at` are of one transaction. */
export type EntryHead = Pick<Entry, 'id' | 'batchId' | 'at' | 'via' | 'actorId'> & { taskId: number };

/**
 * For a follower that needs each change, and not only the outcome. The feed says which tasks to look at. A task is
 * written under a lock, so its own entries are in commit order, though those of a space are not. It checks no rights.
 */
export interface JournalFeed {
  /** Where a follower starts that wants only what happens from now on. */
  end(spaceId: string): Promise<{ position: FeedPosition; entryId: number }>;
  /** Those of these spaces that have changed since. */
  spacesAhead(positions: ReadonlyMap<string, FeedPosition>): Promise<string[]>;
  /** What was done to these tasks in the space, moves out of it included. Oldest first. */
  heads(spaceId: string, taskIds: readonly number[], afterId: number): Promise<EntryHead[]>;
  entries(ids: readonly number[]): Promise<Entry[]>;
  /** How many tasks of the space the entry's transaction changed. */
  countTasks(spaceId: string, head: EntryHead): Promise<number>;
}

function entriesIn(store: Store, spaceId: string): ReturnType<typeof journalOf> {
  return journalOf(store).where((eb) => eb.or([eb('space_id', '=', spaceId), eb('left_space_id', '=', spaceId)]));
}

async function end(deps: TaskDeps, spaceId: string): ReturnType<JournalFeed['end']> {
  const { store } = deps;
  while (await numberEntries(deps, spaceId));
  const batch = (await newestBatches(store, [spaceId])).get(spaceId) ?? 0;
  const newest = store.db.selectFrom('journal').select((eb) => eb.fn.max<number | null>('id').as('id'));
  return { position: { batch, base: batch }, entryId: (await newest.executeTakeFirstOrThrow()).id ?? 0 };
}

async function spacesAhead(store: Store, positions: ReadonlyMap<string, FeedPosition>): Promise<string[]> {
  const spaceIds = [...positions.keys()];
  const unnumbered = new Set(await spacesWithNewEntries(store, spaceIds));
  const newest = await newestBatches(store, spaceIds);
  return [...positions]
    .filter(
      ([id, { batch, entryId }]) => unnumbered.has(id) || entryId !== undefined || batch !== (newest.get(id) ?? 0),
    )
    .map(([id]) => id);
}

async function heads(store: Store, spaceId: string, taskIds: readonly number[], afterId: number): Promise<EntryHead[]> {
  const entries = entriesIn(store, spaceId)
    .clearSelect()
    .select(['id', 'task_id as taskId', 'batch_id as batchId', 'made_at as at', 'via', 'actor_id as actorId'])
    .where('id', '>', afterId)
    .$castTo<EntryHead>();
  const rows = await forKeys(taskIds, (ids) => entries.where('task_id', 'in', ids).execute());
  return rows.sort((a, b) => a.id - b.id);
}

async function countTasks(store: Store, spaceId: string, { batchId, at }: EntryHead): Promise<number> {
  const { count } = await entriesIn(store, spaceId)
    .clearSelect()
    .select((eb) => eb.fn.count<number>('task_id').distinct().as('count'))
    .where('batch_id', '=', batchId)
    .where('made_at', '=', at)
    .$castTo<{ count: number }>()
    .executeTakeFirstOrThrow();
  return Number(count);
}

export function createJournalFeed(deps: TaskDeps): JournalFeed {
  const { store } = deps;
  return {
    end: (spaceId) => end(deps, spaceId),
    spacesAhead: (positions) => spacesAhead(store, positions),
    heads: (spaceId, taskIds, afterId) => heads(store, spaceId, taskIds, afterId),
    entries: (ids) => forKeys(ids, (chunk) => readEntries(journalOf(store).where('id', 'in', chunk))),
    countTasks: (spaceId, head) => countTasks(store, spaceId, head),
  };
}
