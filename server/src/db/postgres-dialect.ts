import { hash } from 'node:crypto';
import { CompiledQuery, type InsertQueryBuilder, sql } from 'kysely';
import type { Dialect } from './dialect.ts';
import { deferredMarker, preparedMarker } from './postgres-client.ts';

/** Each lexeme starts with a tag of its space, so that a search reads only its own spaces' part of the index. */
function lexemeIn(spaceId: string): (term: string) => string {
  const tag = hash('sha256', spaceId, 'base64url').slice(0, 4);
  return (term) => `'${tag}${term.replaceAll(/['\\]/g, '$&$&')}'`;
}

function quoted(columns: readonly string[]): string {
  return `"${columns.join('", "')}"`;
}

export const postgres: Dialect = {
  types: {
    code: (length) => sql.raw(`varchar(${length}) collate "C"`),
    text: (length) => sql.raw(`varchar(${length})`),
    longText: sql`text`,
    instant: sql`timestamptz(3)`,
    bytes: sql`bytea`,
    terms: sql`tsvector`,
  },
  maxParameters: 30_000,
  generatedKey: (column) => column.generatedAlwaysAsIdentity().primaryKey(),
  async indexTerms(db, table, column) {
    // Every search reads the whole list of pending entries, so keep it short.
    await sql`create index on ${sql.table(table)} using gin (${sql.ref(column)}) with (gin_pending_list_limit = 64)`.execute(
      db,
    );
  },

  prepared(query) {
    const compiled = query.compile();
    return { ...compiled, sql: compiled.sql + preparedMarker };
  },
  // Written out, since the query builder takes a sixth of the time of a create.
  insertEach(rows, { returning = [], isDeferred }) {
    const values: unknown[] = [];
    const inserts = rows.map(([table, row]) => {
      const parameters = Object.values(row).map((value) => `$${values.push(value)}`);
      return `insert into "${table}" (${quoted(Object.keys(row))}) values (${parameters})`;
    });
    const earlier = inserts.slice(0, -1).map((insert, index) => `row${index} as (${insert})`);
    const text = [
      earlier.length > 0 && `with ${earlier}`,
      inserts.at(-1),
      returning.length > 0 && `returning ${quoted(returning)}`,
    ];
    return CompiledQuery.raw(
      text.filter(Boolean).join(' ') + (isDeferred ? deferredMarker : '') + preparedMarker,
      values,
    );
  },
  // A parameter, so that a prepared plan reads an index in order, and does not sort a space that it takes to be small.
  first: (query, count) => query.limit(count),
  rowsAsOneValue(table, columns, rows) {
    const names = sql.join(columns.map((column) => sql.ref(column)));
    return sql`select ${names} from json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(rows)})`;
  },
  returning: (insert, columns) =>
    (insert as InsertQueryBuilder<never, never, unknown>).returning(columns as never[]) as typeof insert,
  after(columns, position, direction) {
    const key = sql.join(columns.map((column) => sql.ref(column)));
    return sql`(${key}) ${sql.raw(direction === 'asc' ? '>' : '<')} (${sql.join(position)})`;
  },
  // Literals, not to_tsvector: the terms are final, and no dictionary may drop or stem one.
  terms: (terms, spaceId) => terms.map(lexemeIn(spaceId)).join(' '),
  prefixes(terms, spaceIds) {
    const groups = terms.map((term) => (typeof term === 'string' ? [term] : term));
    const allIn = (lexeme: (term: string) => string): string =>
      groups.map((group) => `(${group.map(lexeme).join(':* | ')}:*)`).join(' & ');
    return [spaceIds.map(lexemeIn).map(allIn).join(' | ')];
  },
  hasTermsStarting: (column, [query]) => sql`${sql.ref(column)} @@ ${query}::tsquery`,
  findByTerms(table, column, [query]) {
    // The subquery hides the words from the planner, which would otherwise plan afresh for each rare one.
    const matching = sql`select * from ${sql.table(table)} where ${sql.ref(column)} @@ (select ${query}::tsquery)`;
    return sql`(with found as materialized (${matching}) select * from found)`;
  },
  async lock(transaction, name) {
    await sql`select pg_advisory_xact_lock(hashtextextended(${name}, 0))`.execute(transaction);
  },
};
