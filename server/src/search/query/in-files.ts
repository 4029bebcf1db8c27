import { sql } from 'kysely';
import { postgres } from '../../db/postgres-dialect.ts';
import type { SearchDeps } from '../deps.ts';
import type { Hit } from './hit.ts';

const maxFiles = 100;

/**
 * The files that have all of the terms, each with its best passage. Those that have them in one passage come first.
 * A file's own terms are cut off in a very long one, so passages are searched too.
 */
export async function findInFiles(deps: SearchDeps, spaceIds: readonly string[], terms: string[]): Promise<Hit[]> {
  if (!deps.fileReader || terms.length === 0) return [];
  const [all] = postgres.prefixes(terms, spaceIds);
  const [longest] = postgres.prefixes(terms.toSorted((a, b) => b.length - a.length).slice(0, 1), spaceIds);
  const matches = sql`space_id = any(${spaceIds}) and terms @@ (select ${all}::tsquery)`;
  const { rows } = await sql<Hit>`
    with in_passages as materialized (
        select file_id as id, min(id) as passage_id from search_passages where ${matches} group by file_id
      ),
      in_files as materialized (select id from search_files where ${matches}),
      found as (
        select id, passage_id from in_passages full join in_files using (id)
        order by passage_id is null, id desc limit ${maxFiles}
      )
    select file.task_id as "taskId", 'file' as source, coalesce(text, '') as text, attachment_id as "attachmentId", page
    from found join search_files as file using (id)
    left join search_passages as passage on passage.id = coalesce(
      passage_id,
      (select min(id) from search_passages where file_id = found.id and terms @@ ${longest}::tsquery),
      (select min(id) from search_passages where file_id = found.id)
    )
    order by passage_id is null, found.id desc
  `.execute(deps.db);
  return rows;
}
