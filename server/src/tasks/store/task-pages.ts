import { type Compilable, expressionBuilder, type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Person } from '../../../../core/src/api/rights.ts';
import type { TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import type { PublicTask } from '../../../../core/src/tasks/fields.ts';
import type { Condition } from './due-bounds.ts';
import type { Store, TaskTables } from './tables.ts';
import { fromPublicRow, type PublicRow, publicColumns, type TasksTable } from './task-columns.ts';
import { type Criteria, conditionsFor, criteriaFor, mayBeSelective } from './task-filter.ts';
import { TaskOrder } from './task-order.ts';

export const defaultPageSize = 50;

/** Past this, planning the ranges costs more than it saves, and their parameters would outgrow SQL Server's limit. */
const maxRanges = 8;

/** With more matches than this, reading a space in order finds a page sooner than sorting them all does. */
const maxSortedMatches = 500;

export interface PublicPage {
  tasks: PublicTask[];
  nextCursor: string | null;
}

type Rows = SelectQueryBuilder<TaskTables, 'tasks', PublicRow>;
type PageValues = Criteria & { spaceIds: readonly string[]; position?: (string | number)[] };

/** The queries for the first rows in an order. */
class PageQueries {
  readonly #store: Store;
  readonly #order: TaskOrder;
  readonly #count: number;

  constructor(store: Store, order: TaskOrder, count: number) {
    this.#store = store;
    this.#order = order;
    this.#count = count;
  }

  /** An index is in order only within one space and stage, so this takes a page from each such range, and merges them. */
  byIndexOrder(values: PageValues): Rows {
    const { db } = this.#store;
    const firstIn = (range: PageValues): Rows =>
      this.#firstOf(db.selectFrom('tasks').select(publicColumns).where(this.#matching(range)));
    const ranges = values.spaceIds.flatMap((spaceId) =>
      values.stages.map((stage) => ({ ...values, spaceIds: [spaceId], stages: [stage] })),
    );
    if (ranges.length === 1 || ranges.length > maxRanges || values.ids) return firstIn(values);
    const merged = ranges
      .map((range) => db.selectFrom(firstIn(range).as('ranged')).selectAll())
      .reduce((all, range) => all.unionAll(range));
    return this.#firstOf(db.selectFrom(merged.as('tasks')).selectAll() as unknown as Rows);
  }

  /** Correct only if the `matches` column is at most `maxSortedMatches`. */
  bySortingMatches(found: RawBuilder<TasksTable>, values: PageValues): Compilable<PublicRow & { matches: number }> {
    const { db, dialect } = this.#store;
    const matches = (db.selectFrom(found.as('tasks')).select(publicColumns) as unknown as Rows).where(
      this.#matching({ ...values, prefixes: undefined }),
    );
    const some = dialect.first(matches, maxSortedMatches + 1).as('tasks');
    return this.#firstOf(db.selectFrom(some).selectAll() as unknown as Rows).select(
      sql<number>`count(*) over ()`.as('matches'),
    );
  }

  #matching(values: PageValues): Condition {
    const { dialect } = this.#store;
    const { column, direction } = this.#order;
    const eb = expressionBuilder<TaskTables, 'tasks'>();
    return eb.and([
      eb('space_id', 'in', values.spaceIds),
      eb('stage', 'in', values.stages),
      ...conditionsFor(dialect, values),
      ...(values.position ? [dialect.after([column, 'id'], values.position, direction)] : []),
    ]);
  }

  #firstOf(rows: Rows): Rows {
    const { column, direction } = this.#order;
    return this.#store.dialect.first(rows.orderBy(column, direction).orderBy('id', direction), this.#count);
  }
}

async function selectRows({ db, dialect }: Store, first: PageQueries, values: PageValues): Promise<PublicRow[]> {
  // The planner cannot tell a rare prefix from a common one, so try the plan for rare ones first.
  if (values.prefixes && dialect.findByTerms) {
    const search = first.bySortingMatches(dialect.findByTerms('tasks', 'terms', values.prefixes), values);
    const { rows } = await db.executeQuery(values.ids ? search : dialect.prepared(search));
    if ((rows[0]?.matches ?? 0) <= maxSortedMatches) return rows;
  }
  const query = first.byIndexOrder(values);
  return (await db.executeQuery(mayBeSelective(values) ? query : dialect.prepared(query))).rows;
}

export async function selectPage(
  store: Store,
  spaceIds: readonly string[],
  query: TaskQuery,
  person: Person,
): Promise<PublicPage> {
  const { limit = defaultPageSize, cursor, sort = query.view ? 'due' : '-createdAt' } = query;
  const order = new TaskOrder(sort);
  const position = cursor ? order.positionOf(cursor) : undefined;
  const values: PageValues = { ...criteriaFor(store.dialect, query, spaceIds, person), spaceIds, position };
  // One more than a page tells whether another follows.
  const rows = await selectRows(store, new PageQueries(store, order, limit + 1), values);
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { tasks: rows.slice(0, limit).map(fromPublicRow), nextCursor: last ? order.cursorAfter(last) : null };
}
