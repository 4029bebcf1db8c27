import { sql } from 'kysely';
import { AppError } from '../../../../core/src/api/errors.ts';
import { searchTerms } from '../../../../core/src/tasks/search-terms.ts';
import { postgres } from '../../db/postgres-dialect.ts';
import { formatOf } from '../../inference/files/formats.ts';
import { type FeedPosition, feedStart, type TaskContent } from '../../tasks/feed/task-feed.ts';
import { chunksOf } from '../../tasks/store/bulk.ts';
import type { SearchDeps } from '../deps.ts';
import { splitIntoPassages } from '../passages.ts';
import type { PassageSource, SearchDb, SearchTables } from '../tables.ts';
import { lockName, stepUnderLock } from './locks.ts';

const entriesPerStep = 250;

interface Passage {
  task_id: number;
  source: PassageSource;
  text: string;
}

/** Without `spaceIds`, of every space that has been followed. */
export async function positionsOf(db: SearchDb, spaceIds?: readonly string[]): Promise<Map<string, FeedPosition>> {
  const all = db.selectFrom('search_spaces').selectAll();
  const rows = await (spaceIds ? all.where('space_id', 'in', spaceIds) : all).execute();
  const stored = rows.map((row) => [row.space_id, row.position] as const);
  return new Map([...(spaceIds ?? []).map((spaceId) => [spaceId, feedStart] as const), ...stored]);
}

function passagesOf({ id, title, description, comments }: TaskContent): Passage[] {
  const notes = [description, ...comments].flatMap(splitIntoPassages);
  return [
    ...notes.map((text): Passage => ({ task_id: id, source: 'notes', text })),
    { task_id: id, source: 'title', text: title },
  ];
}

/** A passage whose text has not changed keeps its vector. */
async function updatePassages(tx: SearchDb, spaceId: string, taskIds: number[], tasks: TaskContent[]): Promise<void> {
  const keyOf = ({ task_id, source, text }: Passage): string => `${task_id} ${source} ${text}`;
  const wanted = new Map(tasks.flatMap(passagesOf).map((passage) => [keyOf(passage), passage]));
  const stored = await tx
    .selectFrom('search_passages')
    .select(['id', 'task_id', 'source', 'text'])
    .where('space_id', '=', spaceId)
    .where('task_id', 'in', taskIds)
    .where('source', '<>', 'file')
    .execute();
  const outdated = stored.filter((passage) => !wanted.delete(keyOf(passage))).map(({ id }) => id);
  if (outdated.length > 0) await sql`delete from search_passages where id = any(${outdated})`.execute(tx);
  for (const passages of chunksOf([...wanted.values()])) {
    await tx
      .insertInto('search_passages')
      .values(passages.map((passage) => ({ ...passage, space_id: spaceId })))
      .execute();
  }
}

async function updateFiles(tx: SearchDb, spaceId: string, taskIds: number[], tasks: TaskContent[]): Promise<void> {
  const files = tasks.flatMap((task) =>
    task.files.map(({ id, name, mediaType }) => ({
      space_id: spaceId,
      task_id: task.id,
      attachment_id: id,
      state: formatOf(name, mediaType) ? ('pending' as const) : ('skipped' as const),
      terms: postgres.terms(searchTerms([name]), spaceId),
    })),
  );
  await tx
    .deleteFrom('search_files')
    .where('space_id', '=', spaceId)
    .where('task_id', 'in', taskIds)
    .where(sql<boolean>`attachment_id <> all(${files.map((file) => file.attachment_id)})`)
    .execute();
  for (const rows of chunksOf(files)) {
    await tx
      .insertInto('search_files')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

async function deleteSpace(tx: SearchDb, spaceId: string): Promise<void> {
  for (const table of ['search_spaces', 'search_files', 'search_passages'] as const) {
    await tx.deleteFrom(table).where('space_id', '=', spaceId).execute();
  }
}

/** Removes all that the index holds of a space. */
export async function eraseSpace({ db }: SearchDeps, spaceId: string): Promise<void> {
  await db.transaction().execute(async (tx) => {
    for (const stage of ['follow', 'embed'] as const) await postgres.lock<SearchTables>(tx, lockName(stage, spaceId));
    await deleteSpace(tx, spaceId);
  });
}

/** Applies the next page of a space's change feed. New passages and files are left for the other two workers. */
export function followSpace(deps: SearchDeps, spaceId: string): Promise<boolean> {
  const { feed, embedder, fileReader } = deps;
  return stepUnderLock(deps, lockName('follow', spaceId), async (tx) => {
    const from = (await positionsOf(tx, [spaceId])).get(spaceId) ?? feedStart;
    const page = await feed.read(spaceId, from, entriesPerStep).catch((error) => {
      if (!(error instanceof AppError && error.kind === 'gone')) throw error;
    });
    if (!page) {
      await deleteSpace(tx, spaceId);
      return true;
    }
    const { taskIds, to: position, more } = page;
    if (taskIds.length > 0) {
      const tasks = (await feed.contents(taskIds)).filter((task) => task.spaceId === spaceId);
      if (embedder) await updatePassages(tx, spaceId, taskIds, tasks);
      if (fileReader) await updateFiles(tx, spaceId, taskIds, tasks);
    }
    await tx
      .insertInto('search_spaces')
      .values({ space_id: spaceId, position })
      .onConflict((conflict) => conflict.column('space_id').doUpdateSet({ position }))
      .execute();
    return more;
  });
}
