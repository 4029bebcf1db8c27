import { type RawBuilder, sql } from 'kysely';
import { runTransaction } from '../../db/transaction.ts';
import type { SearchDeps } from '../deps.ts';

/** Raise it when passages or vectors are made differently. */
const format = 1;

export function versionOf({ embedder, fileReader }: Pick<SearchDeps, 'embedder' | 'fileReader'>): string {
  return JSON.stringify({ format, model: embedder?.model, files: fileReader !== undefined });
}

/** False once a replica with other settings has started, and has taken over the index. */
export function isOurIndex({ version }: SearchDeps): RawBuilder<boolean> {
  return sql`exists (select from search_index where version = ${version})`;
}

/** Empties an index that was built with other settings. The change feed then fills it again. */
export async function adoptIndex({ db, version }: SearchDeps): Promise<void> {
  await runTransaction(db, async (tx) => {
    const outdated = tx.updateTable('search_index').set({ version }).where('version', '<>', version);
    if (!(await outdated.returning('version').executeTakeFirst())) return;
    await sql`truncate search_spaces, search_signs, search_passages, search_files`.execute(tx);
  });
}
