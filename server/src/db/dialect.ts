import type {
  ColumnDefinitionBuilder,
  Compilable,
  CompiledQuery,
  Expression,
  Kysely,
  LogEvent,
  RawBuilder,
  SelectQueryBuilder,
  SqlBool,
} from 'kysely';

export type TableRow = readonly [table: string, row: object];

type ColumnType = RawBuilder<unknown>;

/** Everything that differs between PostgreSQL and SQL Server. All other task SQL is valid on both. */
export interface Dialect {
  readonly types: {
    /** Compared byte by byte: ids, keys and ISO dates. */
    code(length: number): ColumnType;
    /** Sorted as people expect. The length is in code points. */
    text(length: number): ColumnType;
    longText: ColumnType;
    /** Written and read as an ISO string in UTC. */
    instant: ColumnType;
    bytes: ColumnType;
    /** A set of search terms; see `terms` and `hasTermsStarting`. */
    terms: ColumnType;
  };
  readonly maxParameters: number;
  generatedKey(column: ColumnDefinitionBuilder): ColumnDefinitionBuilder;
  indexTerms<Tables>(db: Kysely<Tables>, table: string, column: string): Promise<void>;

  /** Marks a frequent query whose best plan does not depend on its values, so that the database keeps that plan. */
  prepared<Row>(query: Compilable<Row>): CompiledQuery<Row>;
  /**
   * One prepared statement that inserts a row into each table, and returns these columns of the last. A deferred one is
   * inside a transaction and returns nothing. If it fails, the next statement may report that.
   */
  insertEach?(
    rows: readonly TableRow[],
    options: { returning?: readonly string[]; isDeferred?: boolean },
  ): CompiledQuery;
  first<Tables, From extends keyof Tables, Row>(
    query: SelectQueryBuilder<Tables, From, Row>,
    count: number,
  ): SelectQueryBuilder<Tables, From, Row>;
  /** Rows for an insert, sent as one parameter, where that is quicker than a parameter for each value. No bytes. */
  rowsAsOneValue?(table: string, columns: readonly string[], rows: readonly object[]): RawBuilder<unknown>;
  /** Makes an insert return these columns, with rows in no particular order. */
  returning<Query extends object>(insert: Query, columns: readonly string[]): Query;
  /** True for the rows that come after the position, in the order of the columns. */
  after(columns: readonly string[], position: readonly unknown[], direction: 'asc' | 'desc'): Expression<SqlBool>;
  /** The stored form of search terms, none of which holds white space. It may differ from one space to another. */
  terms(terms: readonly string[], spaceId: string): string;
  /** The parameters for `hasTermsStarting`, which finds at least the matches in these spaces. Of a list, one must match. */
  prefixes(terms: readonly (string | readonly string[])[], spaceIds: readonly string[]): string[];
  hasTermsStarting(column: string, prefixes: readonly string[]): Expression<SqlBool>;
  /** The same rows as a subquery that goes through the index of terms, where there is one, whatever the query around it. */
  findByTerms?<Row>(table: string, column: string, prefixes: readonly string[]): RawBuilder<Row>;
  /** Waits for a named lock, which is held until the transaction ends. */
  lock<Tables>(transaction: Kysely<Tables>, name: string): Promise<void>;
}

export type QueryListener = (event: LogEvent) => void;

/** A connection pool, or one transaction from it. */
export interface Database<Tables> {
  readonly db: Kysely<Tables>;
  readonly dialect: Dialect;
  /** For reading one row by its key outside a transaction. It may share one connection among all callers. */
  readonly lookups?: Pick<Kysely<unknown>, 'executeQuery'>;
  close(): Promise<unknown>;
}
