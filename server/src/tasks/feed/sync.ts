import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Principal, Space } from '../../../../core/src/api/rights.ts';
import type { SyncPage } from '../../../../core/src/api/schemas/sync.ts';
import { presentTask, readableSpaceIds, spaceIdsOf } from '../access.ts';
import { commentsOf } from '../comments.ts';
import type { TaskDeps } from '../deps.ts';
import { listProjects } from '../projects.ts';
import { listFilters } from '../saved-filters.ts';
import { selectSections } from '../store/section-rows.ts';
import type { FeedKind, Store } from '../store/tables.ts';
import { selectTasks } from '../store/task-rows.ts';
import { type Cursor, type Position, readCursor, writeCursor } from './cursor.ts';
import { newestBatches, numberEntries, spacesWithNewEntries } from './entries.ts';

const entriesPerPage = 1000;

interface ChangedItem {
  kind: FeedKind;
  item_id: number;
}

async function checkNotExpired({ db }: Store, spaceId: string, base: number): Promise<void> {
  const batches = db.selectFrom('feed_batches').select('batch').where('space_id', '=', spaceId);
  if (await batches.where('batch', '=', base).executeTakeFirst()) return;
  const message = `This cursor is over ${limits.syncDays} days behind, or from before a backup was restored. Start again without one.`;
  throw new AppError('gone', 'CursorExpired', message);
}

/** Reads up to `count` entries of one space. */
export async function readSpace(
  store: Store,
  spaceId: string,
  from: Position,
  newest: number,
  count: number,
): Promise<{ items: ChangedItem[]; to: Position }> {
  const { db, dialect } = store;
  if (from.batch === newest && from.entryId === undefined) return { items: [], to: from };
  const entries = db
    .selectFrom('feed_entries')
    .select(['id', 'batch', 'kind', 'item_id'])
    .where('space_id', '=', spaceId)
    .where((eb) =>
      from.entryId === undefined
        ? eb('batch', '>', from.batch)
        : dialect.after(['batch', 'id'], [from.batch, from.entryId], 'asc'),
    );
  const items = await dialect.first(entries.orderBy('batch').orderBy('id'), count).execute();
  // After reading, in case tombstones were deleted meanwhile.
  if (from.base > 0 && from.base !== newest) await checkNotExpired(store, spaceId, from.base);
  const last = items.at(-1);
  if (last && items.length === count) {
    return { items, to: { ...from, base: from.base || newest, batch: Number(last.batch), entryId: Number(last.id) } };
  }
  const batch = Math.max(newest, Number(last?.batch ?? 0));
  return { items, to: { batch, base: batch, access: from.access } };
}

function startOf(principal: Principal, space: Space, cursor: Cursor): Position {
  const access = `${space.position} ${principal.rights.includes('tasks:write')}`;
  const known = cursor.get(space.id);
  return known?.access === access ? known : { batch: 0, base: known?.base ?? 0, access };
}

/** Reads the items as they are now. One that the caller cannot see is removed, whichever space's entry named it. */
async function present(
  deps: TaskDeps,
  principal: Principal,
  items: readonly ChangedItem[],
): Promise<Omit<SyncPage, 'spaces' | 'removedSpaceIds' | 'cursor' | 'more'>> {
  async function split<Item extends { id: number }>(
    kind: FeedKind,
    read: (ids: number[]) => Promise<Item[]>,
  ): Promise<[Item[], number[]]> {
    const ids = new Set(items.filter((item) => item.kind === kind).map((item) => item.item_id));
    const found = new Map((ids.size > 0 ? await read([...ids]) : []).map((item) => [item.id, item]));
    return [[...ids].flatMap((id) => found.get(id) ?? []), [...ids].filter((id) => !found.has(id))];
  }
  const [records, missingTaskIds] = await split('task', (ids) =>
    selectTasks(deps.store, spaceIdsOf(principal), 'id', ids),
  );
  const [projects, removedProjectIds] = await split('project', () => listProjects(deps, principal));
  const [filters, removedFilterIds] = await split('filter', () => listFilters(deps, principal));
  const tasks = records.map((record) => presentTask(principal, record));
  const trashedTasks = tasks.filter((task) => task.deletedAt !== null);
  return {
    removedTaskIds: [...missingTaskIds, ...trashedTasks.map((task) => task.id)],
    removedProjectIds,
    removedFilterIds,
    tasks: tasks.filter((task) => task.deletedAt === null),
    trashedTasks,
    comments: await commentsOf(deps, principal, records),
    projects,
    sections: await selectSections(
      deps.store,
      projects.map((project) => project.id),
    ),
    filters,
  };
}

export async function sync(deps: TaskDeps, principal: Principal, cursorText?: string): Promise<SyncPage> {
  const spaceIds = await readableSpaceIds(deps, principal);
  const cursor = readCursor(cursorText);
  let more = false;
  for (const spaceId of await spacesWithNewEntries(deps.store, spaceIds))
    more = (await numberEntries(deps, spaceId)) || more;

  const newest = await newestBatches(deps.store, spaceIds);
  const next: Cursor = new Map();
  const items: ChangedItem[] = [];
  for (const space of principal.spaces) {
    const from = startOf(principal, space, cursor);
    const room = entriesPerPage - items.length;
    const read = room > 0 ? await readSpace(deps.store, space.id, from, newest.get(space.id) ?? 0, room) : undefined;
    items.push(...(read?.items ?? []));
    next.set(space.id, read?.to ?? from);
  }
  return {
    removedSpaceIds: [...cursor.keys()].filter((spaceId) => !next.has(spaceId)),
    spaces: principal.spaces,
    ...(await present(deps, principal, items)),
    cursor: writeCursor(next),
    more: more || items.length === entriesPerPage,
  };
}
