import { sql } from 'kysely';
import { searchTerms } from '../../../../core/src/tasks/search-terms.ts';
import { postgres } from '../../db/postgres-dialect.ts';
import type { FileReader } from '../../inference/file-reader.ts';
import { formatOf } from '../../inference/files/formats.ts';
import type { FileText } from '../../inference/jobs/read-file.ts';
import { chunksOf } from '../../tasks/store/bulk.ts';
import type { SearchDeps } from '../deps.ts';
import { splitIntoPassages } from '../passages.ts';
import { isOurIndex } from './version.ts';

const passagesPerInsert = 50;

interface ClaimedFile {
  id: number;
  space_id: string;
  task_id: number;
  attachment_id: number;
}

export async function spacesWithUnreadFiles({ db }: SearchDeps): Promise<string[]> {
  const rows = await db
    .selectFrom('search_files')
    .select('space_id')
    .where('state', '=', 'pending')
    .distinct()
    .execute();
  return rows.map((row) => row.space_id);
}

/** A claim holds no connection while the file is read, and runs out if its replica dies. */
function claimFile(deps: SearchDeps, spaceId: string): Promise<ClaimedFile | undefined> {
  const newest = deps.db
    .selectFrom('search_files')
    .select('id')
    .where('space_id', '=', spaceId)
    .where('state', '=', 'pending')
    .where(sql<boolean>`(claimed_until is null or claimed_until < now())`)
    .where(isOurIndex(deps))
    .orderBy('id', 'desc')
    .limit(1)
    .forUpdate()
    .skipLocked();
  return deps.db
    .updateTable('search_files')
    .set({ claimed_until: sql`now() + interval '4 minutes'` })
    .where('id', '=', newest)
    .returning(['id', 'space_id', 'task_id', 'attachment_id'])
    .executeTakeFirst();
}

/** Stores nothing for a file that has left the index meanwhile. */
async function storeText({ db }: SearchDeps, file: ClaimedFile, name: string, content: FileText): Promise<void> {
  const { id, space_id, task_id } = file;
  const pages = 'pages' in content ? content.pages : [];
  const passages = pages.flatMap(({ page, text }) => splitIntoPassages(text).map((text) => ({ page, text })));
  const reason = 'unreadable' in content ? JSON.stringify(content.unreadable) : null;
  await db.transaction().execute(async (tx) => {
    const row = tx.updateTable('search_files').where('id', '=', id);
    const outcome = row.set({ state: reason ? 'unreadable' : 'read', reason }).where('state', '=', 'pending');
    if (!(await outcome.returning('id').executeTakeFirst())) return;
    const words = new Set([name]);
    for (const some of chunksOf(passages, passagesPerInsert)) {
      for (const { text } of some) for (const word of text.split(' ')) words.add(word);
      const rows = some.map((passage) => ({
        ...passage,
        terms: postgres.terms(searchTerms([passage.text]), space_id),
      }));
      await tx
        .insertInto('search_passages')
        .values(rows.map((passage) => ({ ...passage, space_id, task_id, source: 'file', file_id: id })))
        .execute();
    }
    await row.set({ terms: postgres.terms(searchTerms([...words]), space_id) }).execute();
  });
}

/** Reads one of a space's files. */
export async function readNextFile(deps: SearchDeps, reader: FileReader, spaceId: string): Promise<boolean> {
  const { db, feed } = deps;
  const claimed = await claimFile(deps, spaceId);
  if (!claimed) return false;
  try {
    const [task] = await feed.contents([claimed.task_id]);
    const file = task?.files.find(({ id }) => id === claimed.attachment_id);
    const format = file && formatOf(file.name, file.mediaType);
    // It has just been deleted, which the change feed will tell.
    if (!format) return true;
    await storeText(deps, claimed, file.name, await reader.read(format, file.size, () => feed.openFile(file)));
    return true;
  } catch (error) {
    await db.updateTable('search_files').set({ claimed_until: null }).where('id', '=', claimed.id).execute();
    throw error;
  }
}
