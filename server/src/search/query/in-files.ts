import { sql } from 'kysely';
import { postgres } from '../../db/postgres-dialect.ts';
import type { SearchDeps } from '../deps.ts';
import type { Hit } from './hit.ts';

const maxFiles = 100;
const maxPassages = 1000;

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
    with in_passages as materialized (select file_id as id from search_passages where ${matches}),
      in_files as materialized (select id from search_files where ${matches}),
      found as (
        select id from (select id from in_passages limit ${maxPassages}) as some_passages
        union select id from in_files
        order by id desc limit ${maxFiles}
      )
    select task_id as "taskId", 'file' as source, coalesce(text, '') as text, attachment_id as "attachmentId", page
    from found join search_files using (id)
    left join lateral (
      select text, page, terms @@ ${all}::tsquery as has_all from search_passages where file_id = found.id
      order by has_all desc, terms @@ ${longest}::tsquery desc, id limit 1
    ) as best on true
    order by has_all desc nulls last, id desc
  `.execute(deps.db);
  return rows;
}
