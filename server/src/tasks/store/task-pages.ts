import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Person } from '../../../../core/src/api/rights.ts';
import type { TaskQuery } from '../../../../core/src/api/schemas/tasks.ts';
import type { PublicTask } from '../../../../core/src/tasks/fields.ts';
import { sortOf } from '../../../../core/src/tasks/query.ts';
import { DateOrder, type Range } from './date-order.ts';
import type { Store, TaskTables } from './tables.ts';
import { fromPublicRow, type PublicRow, publicColumns, type TasksTable } from './task-columns.ts';
import { type Criteria, conditionsFor, criteriaFor, mayBeSelective, splitView } from './task-filter.ts';
import { TaskOrder } from './task-order.ts';

export const defaultPageSize = 50;

/** Past these, planning the ranges costs more than it saves, and their parameters would outgrow SQL Server's limit. */
const maxRanges = 8;
const maxValuesInRange = 50;

/** With more matches than this, reading a space in order finds a page sooner than sorting them all does. */
const maxSortedMatches = 500;

export interface PublicPage {
  tasks: PublicTask[];
  nextCursor: string | null;
}

type Rows = SelectQueryBuilder<TaskTables, 'tasks', PublicRow>;

interface PageRequest extends Criteria, Range {
  spaceIds: readonly string[];
  order: TaskOrder;
  count: number;
}

function sourceOf({ db }: Store, order: TaskOrder, found?: RawBuilder<TasksTable>): Rows {
  const rows = (found ? db.selectFrom(found.as('tasks')) : db.selectFrom('tasks')) as unknown as Rows;
  const { computed, column } = order;
  // Not among a reply's columns, but needed to merge pages.
  if (column === 'title_key') return rows.select(column);
  if (!computed) return rows;
  return db
    .selectFrom(rows.selectAll().select(computed.as(column)).as('tasks'))
    .select(sql.ref(column).as(column)) as unknown as Rows;
}

function matching(store: Store, request: PageRequest, found?: RawBuilder<TasksTable>): Rows {
  const { dialect } = store;
  const { spaceIds, stages, order, position } = request;
  const rows = sourceOf(store, order, found);
  const conditions = [...conditionsFor(dialect, request), ...(request.conditions ?? [])];
  if (position) conditions.push(dialect.after([order.column, 'id'], position, order.direction));
  const inRange = rows.select(publicColumns).where('space_id', 'in', spaceIds).where('stage', 'in', stages);
  return conditions.reduce((query, condition) => query.where(condition), inRange);
}

function firstOf({ dialect }: Store, { order, count }: PageRequest, rows: Rows): Rows {
  return dialect.first(rows.orderBy(sql.ref(order.column), order.direction).orderBy('id', order.direction), count);
}

function subquery({ db }: Store, rows: Rows): Rows {
  return db.selectFrom(rows.as('tasks')).selectAll() as unknown as Rows;
}

/** An index is in order only within one space and stage, so this takes a page from each such range, and merges them. */
function byIndexOrder(store: Store, request: PageRequest): Rows {
  const firstIn = (range: PageRequest): Rows => firstOf(store, request, matching(store, range));
  const ranges = request.spaceIds.flatMap((spaceId) =>
    request.stages.map((stage) => ({ ...request, spaceIds: [spaceId], stages: [stage] })),
  );
  const isWide = (request.labelKeys?.length ?? 0) + (request.prefixes?.length ?? 0) > maxValuesInRange;
  const parts = (ranges.length > maxRanges || isWide ? [request] : ranges).flatMap(splitView);
  if (parts.length === 1 || request.ids) return firstIn(request);
  const merged = parts.map((range) => subquery(store, firstIn(range))).reduce((all, range) => all.unionAll(range));
  return firstOf(store, request, subquery(store, merged));
}

async function selectRows(store: Store, request: PageRequest): Promise<PublicRow[]> {
  const { db, dialect } = store;
  // The planner cannot tell a rare prefix from a common one, so first try sorting all the matches.
  if (request.prefixes && dialect.findByTerms) {
    const byTerms = dialect.findByTerms<TasksTable>('tasks', 'terms', request.prefixes);
    const id = request.searchedId;
    const found = id
      ? sql<TasksTable>`(select * from tasks where id = ${id} union all select * from ${byTerms} as others where id <> ${id})`
      : byTerms;
    const matches = dialect.first(matching(store, { ...request, prefixes: undefined }, found), maxSortedMatches + 1);
    const search = firstOf(store, request, subquery(store, matches)).select(
      sql<number>`count(*) over ()`.as('matches'),
    );
    const { rows } = await db.executeQuery(request.ids ? search : dialect.prepared(search));
    if ((rows[0]?.matches ?? 0) <= maxSortedMatches) return rows;
  }
  const query = byIndexOrder(store, request);
  return (await db.executeQuery(mayBeSelective(request) ? query : dialect.prepared(query))).rows;
}

export async function selectPage(
  store: Store,
  spaceIds: readonly string[],
  query: TaskQuery,
  person: Person,
): Promise<PublicPage> {
  const { limit = defaultPageSize, cursor } = query;
  const order = new TaskOrder(sortOf(query));
  const position = cursor ? order.positionOf(cursor) : undefined;
  const criteria = criteriaFor(store.dialect, query, spaceIds, person);
  // One more than a page tells whether another follows.
  const count = limit + 1;
  const read = (range: Range): Promise<PublicRow[]> =>
    selectRows(store, { ...criteria, ...range, spaceIds, order, count });
  const { column, direction } = order;
  const rows = await (column === 'due' || column === 'start'
    ? new DateOrder(column, direction, person.timeZone).page(
        store.dialect,
        position as [string, number] | undefined,
        count,
        read,
      )
    : read({ position }));
  const last = rows.length > limit ? rows[limit - 1] : undefined;
  return { tasks: rows.slice(0, limit).map(fromPublicRow), nextCursor: last ? order.cursorAfter(last) : null };
}
