import type { Expression, SqlBool } from 'kysely';
import { contentOf } from '../attachments.ts';
import type { TaskDeps } from '../deps.ts';
import { chunksOf, forKeys } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import type { Position } from './cursor.ts';
import { allSpacesWithNewEntries, newestBatches, numberEntries, spacesWithNewEntries } from './entries.ts';
import { readSpace } from './sync.ts';

export type FeedPosition = Omit<Position, 'access'>;

export const feedStart: FeedPosition = { batch: 0, base: 0 };

export interface TaskContent {
  id: number;
  spaceId: string;
  title: string;
  description: string;
  comments: string[];
  files: { id: number; name: string; mediaType: string; size: number }[];
}

/** The change feed for followers inside the server, a space at a time. It checks no rights. */
export interface TaskFeed {
  /** A wake-up from any replica. Some get lost, so also call `spacesAhead` now and then. */
  onChange(listener: (spaceIds: readonly string[]) => void): void;
  /** Of all spaces, those that have changed since these positions. */
  spacesAhead(positions: ReadonlyMap<string, FeedPosition>): Promise<string[]>;
  /** The next tasks that have changed or left. Throws a `gone` error if the follower must start again. */
  read(
    spaceId: string,
    from: FeedPosition,
    count: number,
  ): Promise<{ taskIds: number[]; to: FeedPosition; more: boolean }>;
  countUnread(positions: ReadonlyMap<string, FeedPosition>): Promise<number>;
  /** What the tasks hold now. Those in the trash are left out. */
  contents(taskIds: readonly number[]): Promise<TaskContent[]>;
  openFile(file: { id: number; size: number }): AsyncIterable<Buffer>;
}

async function spacesAhead(store: Store, positions: ReadonlyMap<string, FeedPosition>): Promise<string[]> {
  const rows = await store.db
    .selectFrom('feed_batches')
    .select(['space_id', 'batch'])
    .where('next_batch', '=', 0)
    .execute();
  const newest = new Map(rows.map((row) => [row.space_id, Number(row.batch)]));
  const behind = [...newest.keys(), ...positions.keys()].filter((spaceId) => {
    const { batch, entryId } = positions.get(spaceId) ?? feedStart;
    return entryId !== undefined || batch !== (newest.get(spaceId) ?? 0);
  });
  return [...new Set([...behind, ...(await allSpacesWithNewEntries(store))])];
}

async function read(deps: TaskDeps, spaceId: string, from: FeedPosition, count: number): ReturnType<TaskFeed['read']> {
  const { store } = deps;
  // Numbering is the costly part, so it waits until all that has a number has been read.
  const isMidway = from.entryId !== undefined;
  const isUnnumbered = !isMidway && (await spacesWithNewEntries(store, [spaceId])).length > 0;
  const hasMoreToNumber = isUnnumbered && (await numberEntries(deps, spaceId));
  const newest = (await newestBatches(store, [spaceId])).get(spaceId) ?? 0;
  const { items, to } = await readSpace(store, spaceId, { ...from, access: '' }, newest, count);
  return {
    taskIds: items.filter((item) => item.kind === 'task').map((item) => item.item_id),
    to: { batch: to.batch, entryId: to.entryId, base: to.base },
    more: isMidway || hasMoreToNumber || items.length === count,
  };
}

async function countUnread({ db, dialect }: Store, positions: ReadonlyMap<string, FeedPosition>): Promise<number> {
  let total = 0;
  for (const some of chunksOf([...positions], 100)) {
    const { count } = await db
      .selectFrom('feed_entries')
      .select((eb) => eb.fn.countAll<number>().as('count'))
      .where('kind', '=', 'task')
      .where((eb) => {
        const ranges = some.flatMap(([spaceId, { batch, entryId }]): Expression<SqlBool>[] => {
          const later = entryId ? dialect.after(['batch', 'id'], [batch, entryId], 'asc') : eb('batch', '>', batch);
          return [eb('batch', '=', 0), later].map((range) => eb.and([eb('space_id', '=', spaceId), range]));
        });
        return eb.or(ranges);
      })
      .executeTakeFirstOrThrow();
    total += Number(count);
  }
  return total;
}

async function contents({ db }: Store, taskIds: readonly number[]): Promise<TaskContent[]> {
  const tasks = db.selectFrom('tasks').select(['id', 'space_id', 'title', 'description', 'deleted_at']);
  const comments = db.selectFrom('comments').select(['task_id', 'body']).where('deleted_at', 'is', null).orderBy('id');
  const files = db
    .selectFrom('attachments')
    .select(['task_id', 'id', 'name', 'media_type', 'size'])
    .where('deleted_at', 'is', null);
  const taskRows = await forKeys(taskIds, (ids) => tasks.where('id', 'in', ids).execute());
  const commentRows = await forKeys(taskIds, (ids) => comments.where('task_id', 'in', ids).execute());
  const fileRows = await forKeys(taskIds, (ids) => files.where('task_id', 'in', ids).execute());
  const commentsOf = Map.groupBy(commentRows, (row) => row.task_id);
  const filesOf = Map.groupBy(fileRows, (row) => row.task_id);
  return taskRows
    .filter((row) => row.deleted_at === null)
    .map(({ id, space_id: spaceId, title, description }) => ({
      id,
      spaceId,
      title,
      description: description ?? '',
      comments: (commentsOf.get(id) ?? []).map((row) => row.body),
      files: (filesOf.get(id) ?? []).map(({ id, name, media_type: mediaType, size }) => ({
        id,
        name,
        mediaType,
        size,
      })),
    }));
}

export function createTaskFeed(deps: TaskDeps): TaskFeed {
  const { store, live } = deps;
  return {
    onChange: (listener) => live.onChange(listener),
    spacesAhead: (positions) => spacesAhead(store, positions),
    read: (spaceId, from, count) => read(deps, spaceId, from, count),
    countUnread: (positions) => countUnread(store, positions),
    contents: (taskIds) => contents(store, taskIds),
    openFile: (file) => contentOf(store, file),
  };
}
