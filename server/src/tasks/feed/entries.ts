/**
 * The change feed names what has changed, and holds none of its content. A write adds entries in its own transaction,
 * with no lock and no number. They are numbered later, a batch at a time, once they can be seen and so are committed.
 * An entry can therefore never appear behind a cursor, however long its transaction took.
 */

import { type Insertable, sql } from 'kysely';
import { limits } from '../../../../core/src/api/limits.ts';
import { runTransaction } from '../../db/transaction.ts';
import type { TaskDeps } from '../deps.ts';
import { chunksOf, forKeys, insertRows } from '../store/bulk.ts';
import type { FeedKind, Store, TaskTables } from '../store/tables.ts';

export const entriesPerBatch = 1000;
const spacesPerStatement = 50;
const unnumbered = 0;
const keptMs = limits.syncDays * 86_400_000;

export interface FeedChange {
  spaceId: string;
  kind: FeedKind;
  itemId: number;
  /** Whether the item has left the space for good. Such an entry is deleted once no valid cursor is before it. */
  isTombstone?: boolean;
}

export function toFeedRows(changes: readonly FeedChange[]): Insertable<TaskTables['feed_entries']>[] {
  return changes.map(({ spaceId, kind, itemId, isTombstone }) => ({
    space_id: spaceId,
    kind,
    item_id: itemId,
    is_tombstone: isTombstone ? (1 as const) : (0 as const),
    batch: unnumbered,
  }));
}

export async function addToFeed(store: Store, changes: readonly FeedChange[]): Promise<void> {
  await insertRows(store, 'feed_entries', toFeedRows(changes));
}

/** The newest batch of each space that has one. */
export async function newestBatches({ db }: Store, spaceIds: readonly string[]): Promise<Map<string, number>> {
  const newest = db.selectFrom('feed_batches').select(['space_id', 'batch']).where('next_batch', '=', 0);
  const rows = await forKeys(spaceIds, (chunk) => newest.where('space_id', 'in', chunk).execute());
  return new Map(rows.map((row) => [row.space_id, Number(row.batch)]));
}

/** Asks for each space's first entry, which only the index can answer. Statistics from an import would pick a scan. */
export async function spacesWithNewEntries({ db, dialect }: Store, spaceIds: readonly string[]): Promise<string[]> {
  const entries = db.selectFrom('feed_entries').select(['space_id', 'batch']).orderBy('batch').orderBy('id');
  const found: string[] = [];
  for (const chunk of chunksOf(spaceIds, spacesPerStatement)) {
    const rows = await chunk
      .map((id) => db.selectFrom(dialect.first(entries.where('space_id', '=', id), 1).as('head')).selectAll())
      .reduce((all, next) => all.unionAll(next))
      .execute();
    found.push(...rows.filter((row) => Number(row.batch) === unnumbered).map((row) => row.space_id));
  }
  return found;
}

export async function allSpacesWithNewEntries({ db }: Store): Promise<string[]> {
  const spaces = db.selectFrom('feed_entries').select('space_id').where('batch', '=', unnumbered).distinct();
  return (await spaces.execute()).map((row) => row.space_id);
}

/** A time, so that a database restored from a backup never gives out a number again. */
async function startBatch(store: Store, spaceId: string): Promise<number> {
  const previous = (await newestBatches(store, [spaceId])).get(spaceId) ?? 0;
  const batch = Math.max(previous + 1, Date.now());
  const batches = store.db.updateTable('feed_batches').where('space_id', '=', spaceId);
  await batches.set({ next_batch: batch }).where('batch', '=', previous).execute();
  await insertRows(store, 'feed_batches', [{ space_id: spaceId, batch, next_batch: 0 }]);
  return batch;
}

/** Writes go by id, since on SQL Server a write by any other key would wait for uncommitted entries. */
async function numberBatch(store: Store, spaceId: string): Promise<number> {
  const { db, dialect } = store;
  const entries = db.selectFrom('feed_entries').select(['id', 'kind', 'item_id']).where('space_id', '=', spaceId);
  const added = await dialect.first(entries.where('batch', '=', unnumbered).orderBy('id'), entriesPerBatch).execute();
  if (added.length === 0) return 0;
  const keyOf = (entry: (typeof added)[number]): string => `${entry.kind} ${entry.item_id}`;
  const latest = new Map(added.map((entry) => [keyOf(entry), entry.id]));
  const itemIds = added.map((entry) => entry.item_id);
  const earlier = await entries.where('item_id', 'in', itemIds).where('batch', '<>', unnumbered).execute();
  // Only an item's latest entry is kept, so reading from the start costs what exists, not what has ever happened.
  const replaced = [...earlier, ...added].filter((entry) => (latest.get(keyOf(entry)) ?? entry.id) !== entry.id);
  for (const ids of chunksOf(replaced.map((entry) => entry.id))) {
    await db.deleteFrom('feed_entries').where('id', 'in', ids).execute();
  }
  const batch = await startBatch(store, spaceId);
  await db
    .updateTable('feed_entries')
    .set({ batch })
    .where('id', 'in', [...latest.values()])
    .execute();
  return added.length;
}

/** Numbers the next batch of a space's committed entries. Returns whether more may be waiting. */
export async function numberEntries({ store, lockQueue }: TaskDeps, spaceId: string): Promise<boolean> {
  const lockName = `feed:${spaceId}`;
  const count = await lockQueue.run((beforeLock) => {
    beforeLock(lockName);
    return runTransaction(store.db, async (db) => {
      await store.dialect.lock<TaskTables>(db, lockName);
      return numberBatch({ ...store, db }, spaceId);
    });
  });
  return count === entriesPerBatch;
}

/** Numbers the entries that nobody has asked for, and forgets what only an expired cursor would need. */
export async function compactFeed(deps: TaskDeps, now: string): Promise<void> {
  const { db } = deps.store;
  for (const spaceId of await allSpacesWithNewEntries(deps.store)) while (await numberEntries(deps, spaceId));
  const cutoff = Date.parse(now) - keptMs;
  // In this order, so that a cursor has expired before it can miss a tombstone.
  await db.deleteFrom('feed_batches').where('next_batch', '>', 0).where('next_batch', '<', cutoff).execute();
  const tombstones = db.deleteFrom('feed_entries').where('is_tombstone', '=', sql.lit(1 as const));
  await tombstones.where('batch', '>', unnumbered).where('batch', '<', cutoff).execute();
}
