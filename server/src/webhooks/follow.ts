// Turns what the change feed names into deliveries. They are stored together with the new position, so each change is
// queued once, whichever replica does it and whenever it is killed.
import { sql } from 'kysely';
import { AppError } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { EntryHead } from '../tasks/feed/journal-feed.ts';
import type { FeedPosition } from '../tasks/feed/task-feed.ts';
import { chunksOf } from '../tasks/store/bulk.ts';
import type { WebhookDeps } from './deps.ts';
import { isWanted, type Payload, payloadOf, summaryOf } from './payload.ts';
import type { WebhookDb } from './tables.ts';

const tasksPerStep = 1000;

interface Event {
  key: string;
  entryId: number;
  payload: Payload;
}

/** Held by whoever changes a space's webhooks or its position. */
export async function lockSpace(tx: WebhookDb, spaceId: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${`webhooks:${spaceId}`}, 0))`.execute(tx);
}

export async function spacesAhead({ db, journal }: WebhookDeps): Promise<Map<string, FeedPosition>> {
  const rows = await db.selectFrom('webhook_spaces').selectAll().execute();
  const positions = new Map(rows.map((row) => [row.space_id, row.position]));
  const ahead = new Set(await journal.spacesAhead(positions));
  return new Map([...positions].filter(([spaceId]) => ahead.has(spaceId)));
}

interface News {
  /** The entries that have not been queued. */
  heads: EntryHead[];
  /** Tasks that have been queued before, and whose entries are gone. */
  purgedIds: number[];
}

async function newsOf({ db, journal }: WebhookDeps, spaceId: string, taskIds: number[]): Promise<News> {
  const { afterId } = await db
    .selectFrom('webhooks')
    .select((eb) => eb.fn.min<number | null>('after_entry_id').as('afterId'))
    .where('space_id', '=', spaceId)
    .where('disabled_reason', 'is', null)
    .executeTakeFirstOrThrow();
  if (afterId === null) return { heads: [], purgedIds: [] };
  const rows = await db
    .selectFrom('webhook_tasks')
    .select(['task_id', 'entry_id'])
    .where('space_id', '=', spaceId)
    .where(sql<boolean>`task_id = any(${taskIds})`)
    .execute();
  const queued = new Map(rows.map((row) => [row.task_id, row.entry_id]));
  const heads = await journal.heads(spaceId, taskIds, afterId);
  const inJournal = new Set(heads.map(({ taskId }) => taskId));
  return {
    heads: heads.filter(({ id, taskId }) => id > (queued.get(taskId) ?? 0)),
    purgedIds: [...queued.keys()].filter((taskId) => !inJournal.has(taskId)),
  };
}

/** An import, or any write to more tasks than a bulk request can name, is one event. */
async function eventsOf({ journal }: WebhookDeps, spaceId: string, heads: EntryHead[]): Promise<Event[]> {
  const events: Event[] = [];
  const singleIds: number[] = [];
  for (const [key, group] of Map.groupBy(heads, ({ batchId, at }) => `${batchId} ${at}`)) {
    const head = group[0] as EntryHead;
    const count = await journal.countTasks(spaceId, head);
    if (head.via !== 'import' && count <= limits.bulkItems) singleIds.push(...group.map(({ id }) => id));
    else events.push({ key, entryId: head.id, payload: summaryOf(spaceId, head, count) });
  }
  for (const entry of await journal.entries(singleIds)) {
    const payload = payloadOf(spaceId, entry);
    if (payload) events.push({ key: `${entry.batchId} ${entry.id}`, entryId: entry.id, payload });
  }
  return events.sort((a, b) => a.entryId - b.entryId);
}

async function queue(tx: WebhookDb, spaceId: string, heads: EntryHead[], events: Event[]): Promise<void> {
  const webhooks = await tx
    .selectFrom('webhooks')
    .select(['id', 'events', 'after_entry_id'])
    .where('space_id', '=', spaceId)
    .where('disabled_reason', 'is', null)
    .execute();
  const now = new Date().toISOString();
  const deliveries = webhooks.flatMap((webhook) =>
    events
      .filter(({ entryId, payload }) => entryId > webhook.after_entry_id && isWanted(payload, webhook.events))
      .map(({ key, payload }) => ({ webhook_id: webhook.id, key, payload, attempt_at: now })),
  );
  for (const rows of chunksOf(deliveries, 200)) {
    const insert = tx.insertInto('webhook_deliveries').values(rows);
    await insert.onConflict((conflict) => conflict.doNothing()).execute();
  }
  const newest = new Map(heads.map(({ id, taskId }) => [taskId, id]));
  await sql`
    insert into webhook_tasks (space_id, task_id, entry_id)
    select ${spaceId}, * from unnest(${[...newest.keys()]}::integer[], ${[...newest.values()]}::integer[])
    on conflict (space_id, task_id) do update set entry_id = excluded.entry_id
  `.execute(tx);
}

/** The tasks were restored from a backup, so the journal's ids may be given out again. */
async function startAgain({ db, journal }: WebhookDeps, spaceId: string): Promise<void> {
  const { position, entryId } = await journal.end(spaceId);
  await db.transaction().execute(async (tx) => {
    await lockSpace(tx, spaceId);
    await tx.deleteFrom('webhook_tasks').where('space_id', '=', spaceId).execute();
    await tx.updateTable('webhook_spaces').set({ position }).where('space_id', '=', spaceId).execute();
    await tx.updateTable('webhooks').set({ after_entry_id: entryId }).where('space_id', '=', spaceId).execute();
  });
}

/** Queues the next changes of a space, unless another replica does so first. */
export async function followSpace(deps: WebhookDeps, spaceId: string, from: FeedPosition): Promise<void> {
  const page = await deps.feed.read(spaceId, from, tasksPerStep).catch((error) => {
    if (!(error instanceof AppError) || error.kind !== 'gone') throw error;
  });
  if (!page) return startAgain(deps, spaceId);
  const { heads, purgedIds } = await newsOf(deps, spaceId, page.taskIds);
  const events = await eventsOf(deps, spaceId, heads);
  await deps.db.transaction().execute(async (tx) => {
    await lockSpace(tx, spaceId);
    const space = tx.updateTable('webhook_spaces').where('space_id', '=', spaceId).where('position', '=', from);
    const { numUpdatedRows } = await space.set({ position: page.to }).executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) return;
    await queue(tx, spaceId, heads, events);
    const queued = tx.deleteFrom('webhook_tasks').where('space_id', '=', spaceId);
    if (purgedIds.length > 0) await queued.where('task_id', 'in', purgedIds).execute();
  });
}

/** Stops following a space that has no webhook switched on. The caller holds its lock. */
export async function unfollowIfUnused(tx: WebhookDb, spaceId: string): Promise<void> {
  const inUse = tx.selectFrom('webhooks').select('space_id').where('disabled_reason', 'is', null);
  await tx.deleteFrom('webhook_spaces').where('space_id', '=', spaceId).where('space_id', 'not in', inUse).execute();
}
