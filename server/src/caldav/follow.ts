/**
 * The change feed names tasks, a space at a time. An app asks for file names, a list at a time, and for those that have
 * gone. So the members of each list are kept as derived data, which is brought up to date when an app asks.
 */

import { sql } from 'kysely';
import { AppError } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import { listKeyOf } from '../tasks/calendar/names.ts';
import type { CalendarService, TodoHead } from '../tasks/calendar/service.ts';
import { type FeedPosition, feedStart, type TaskFeed } from '../tasks/feed/task-feed.ts';
import type { CalDavDb, CalDavTables } from './tables.ts';
import { etagOf } from './todo/write.ts';

const entriesPerStep = 1000;

export interface FollowDeps {
  db: CalDavDb;
  feed: TaskFeed;
  calendar: CalendarService;
}

type Member = Omit<CalDavTables['caldav_members'], 'space_id' | 'version'>;

function keyOf({ list_key, name }: Member): string {
  return `${list_key}/${name}`;
}

async function changedMembers(tx: CalDavDb, spaceId: string, taskIds: number[], todos: TodoHead[]): Promise<Member[]> {
  const stored = await tx
    .selectFrom('caldav_members')
    .select(['space_id', 'list_key', 'name', 'task_id', 'etag'])
    .where(sql<boolean>`task_id = any(${taskIds})`)
    .execute();
  const present = stored.filter((member) => member.space_id === spaceId && member.etag !== null);
  const changed = new Map<string, Member>(present.map((member) => [keyOf(member), { ...member, etag: null }]));
  const etags = new Map(present.map((member) => [keyOf(member), member.etag]));
  for (const todo of todos) {
    const member = { list_key: listKeyOf(todo.task), name: todo.name, task_id: todo.task.id, etag: etagOf(todo) };
    if (etags.get(keyOf(member)) === member.etag) changed.delete(keyOf(member));
    else changed.set(keyOf(member), member);
  }
  return [...changed.values()];
}

async function storeMembers(tx: CalDavDb, spaceId: string, version: number, members: Member[]): Promise<void> {
  if (members.length === 0) return;
  await sql`
    insert into caldav_members (space_id, version, list_key, name, task_id, etag)
    select ${spaceId}, ${version}, list_key, name, task_id, etag
    from json_populate_recordset(null::caldav_members, ${JSON.stringify(members)})
    on conflict (list_key, name) do update set task_id = excluded.task_id, etag = excluded.etag, version = excluded.version
  `.execute(tx);
  const keys = [...new Set(members.map((member) => member.list_key))];
  const newest = tx.updateTable('caldav_versions').where('list_key', 'in', keys).where('next_version', '=', 0);
  await newest.set({ next_version: version }).execute();
  await tx
    .insertInto('caldav_versions')
    .values(keys.map((key) => ({ space_id: spaceId, list_key: key, version, next_version: 0 })))
    .execute();
}

/**
 * Returns the next version, or undefined if another replica has moved on from `from` meanwhile.
 * A version is a time, so that a database restored from a backup never gives one out again.
 */
async function advance(
  tx: CalDavDb,
  spaceId: string,
  from: FeedPosition,
  to: FeedPosition,
): Promise<number | undefined> {
  const space = await tx
    .updateTable('caldav_spaces')
    .set({ position: to, version: sql`greatest(version + 1, ${Date.now()})` })
    .where('space_id', '=', spaceId)
    .where('position', '=', from)
    .returning('version')
    .executeTakeFirst();
  return space && Number(space.version);
}

/** Returns whether there may be more to read. */
async function step({ db, feed, calendar }: FollowDeps, spaceId: string): Promise<boolean> {
  const space = await db
    .selectFrom('caldav_spaces')
    .select('position')
    .where('space_id', '=', spaceId)
    .executeTakeFirst();
  if (!space) {
    const start = db.insertInto('caldav_spaces').values({ space_id: spaceId, position: feedStart, version: 0 });
    await start.onConflict((conflict) => conflict.doNothing()).execute();
    return true;
  }
  const from = space.position;
  const { taskIds, to, more } = await feed.read(spaceId, from, entriesPerStep);
  if (to.batch === from.batch && to.entryId === from.entryId) return false;
  const todos = await calendar.inSpace(spaceId, taskIds);
  return db.transaction().execute(async (tx) => {
    const version = await advance(tx, spaceId, from, to);
    if (version === undefined) return true;
    await storeMembers(tx, spaceId, version, await changedMembers(tx, spaceId, taskIds, todos));
    return more;
  });
}

/** Its sync tokens stop being valid, so apps read its lists afresh. */
export function forgetSpace(db: CalDavDb, spaceId: string): Promise<void> {
  return db.transaction().execute(async (tx) => {
    await tx.deleteFrom('caldav_spaces').where('space_id', '=', spaceId).execute();
    await tx.deleteFrom('caldav_members').where('space_id', '=', spaceId).execute();
  });
}

export async function catchUp(deps: FollowDeps, spaceId: string): Promise<void> {
  try {
    while (await step(deps, spaceId));
  } catch (error) {
    if (!(error instanceof AppError) || error.kind !== 'gone') throw error;
    await forgetSpace(deps.db, spaceId);
    while (await step(deps, spaceId));
  }
}

/** In this order, so that a token has expired before it can miss a removal. */
export async function forgetOldVersions(db: CalDavDb, now: number): Promise<void> {
  const cutoff = now - limits.syncDays * 86_400_000;
  await db.deleteFrom('caldav_versions').where('next_version', '>', 0).where('next_version', '<', cutoff).execute();
  await db.deleteFrom('caldav_members').where('etag', 'is', null).where('version', '<', cutoff).execute();
}
