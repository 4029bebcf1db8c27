import type { IndexedFile } from '../../../../core/src/api/schemas/search.ts';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Message } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import { formatOf } from '../../inference/files/formats.ts';
import type { SearchDeps } from '../deps.ts';
import { positionsOf } from './follow.ts';

/** Counts the stages in the order that an item passes them, so that none slips between two counts. */
export async function countPending(deps: SearchDeps, spaceIds: readonly string[]): Promise<number> {
  const { db, feed, embedder, fileReader } = deps;
  if (!embedder && !fileReader) return 0;
  const unread = await feed.countUnread(await positionsOf(db, spaceIds));
  const files = db.selectFrom('search_files').select('task_id').where('state', '=', 'pending');
  const passages = db.selectFrom('search_passages').select('task_id').where('vector', 'is', null);
  const inFiles = files.where('space_id', 'in', spaceIds);
  const waiting = embedder ? inFiles.union(passages.where('space_id', 'in', spaceIds)) : inFiles;
  const { count } = await db
    .selectFrom(waiting.as('waiting'))
    .select((eb) => eb.fn.countAll<number>().as('count'))
    .executeTakeFirstOrThrow();
  return unread + count;
}

export async function indexedFiles(
  { db, feed, fileReader }: SearchDeps,
  task: Task,
  t: Translator,
): Promise<IndexedFile[]> {
  const [content] = await feed.contents([task.id]);
  const rows = await db
    .selectFrom('search_files')
    .select(['attachment_id as id', 'state', 'reason'])
    .where('space_id', '=', task.spaceId)
    .where('task_id', '=', task.id)
    .execute();
  return (content?.files ?? []).map(({ id, name, mediaType }) => {
    const state = fileReader && formatOf(name, mediaType) ? 'pending' : 'skipped';
    const row = rows.find((each) => each.id === id);
    return { id, state: row?.state ?? state, reason: row?.reason ? t(JSON.parse(row.reason) as Message) : null };
  });
}
