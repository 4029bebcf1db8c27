import { expressionBuilder, sql } from 'kysely';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Person } from '../../../../core/src/api/rights.ts';
import type { TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf } from '../../../../core/src/dates/days.ts';
import {
  boundAfter,
  boundBefore,
  type DueBound,
  startedBound,
  tonightBound,
} from '../../../../core/src/dates/due-bounds.ts';
import { labelKeysOf, prioritiesByRank } from '../../../../core/src/tasks/query.ts';
import { undated } from '../../../../core/src/tasks/sort-keys.ts';
import { wantedId, wantedTerms } from '../../../../core/src/tasks/task-search.ts';
import { Status } from '../../../../core/src/tasks/values.ts';
import type { Dialect } from '../../db/dialect.ts';
import { type Condition, isDueAfter, isDueBefore, startsBefore } from './due-bounds.ts';
import type { TaskTables } from './tables.ts';
import { stages } from './task-columns.ts';

/** A filter as the parameters of a query. Null asks for tasks that have none. */
export type Criteria = {
  stages: number[];
  viewBefore?: DueBound;
  /** Tasks that start before this are in the view too. With `onlyStarted`, only those that `viewBefore` leaves out. */
  viewStarted?: DueBound;
  onlyStarted?: boolean;
  viewAfter?: DueBound;
  viewDue?: string;
  ids?: number[];
  ranks?: number[];
  projectId?: number | null;
  sectionId?: number | null;
  parentId?: number | null;
  assigneeId?: string | null;
  labelKeys?: string[];
  unlabelled?: boolean;
  blocked?: boolean;
  blockerId?: number;
  repeating?: boolean;
  completedBefore?: string;
  completedFrom?: string;
  dueBefore?: DueBound;
  dueAfter?: DueBound;
  prefixes?: string[];
  /** A task that the search finds by its number, whatever its terms. */
  searchedId?: number;
  statuses?: Status[];
};

const eb = expressionBuilder<TaskTables, 'tasks'>();

function stageCriteria({ trashed, view, status }: TaskFilter): Pick<Criteria, 'stages' | 'statuses'> {
  const open: Status[] = ['Pending', 'InProgress'];
  const wanted = status ?? (view ? open : Status.options);
  const statuses = Status.options.filter((one) => wanted.includes(one));
  if (trashed) return { stages: [stages.trashed], statuses };
  const openWanted = open.filter((one) => wanted.includes(one)).length;
  return {
    stages: [...(openWanted > 0 ? [stages.open] : []), ...(wanted.includes('Completed') ? [stages.completed] : [])],
    // The stage is enough, unless only one of the two open statuses is wanted.
    statuses: openWanted === 1 ? statuses : undefined,
  };
}

function viewCriteria(view: TaskFilter['view'], timeZone: string): Partial<Criteria> | undefined {
  if (view === undefined) return undefined;
  const now = new Date().toISOString();
  switch (view) {
    case 'overdue':
      return { viewBefore: boundBefore(now, timeZone) };
    case 'today':
      return { viewBefore: tonightBound(timeZone, now), viewStarted: startedBound(timeZone, now) };
    case 'upcoming':
      return { viewAfter: boundAfter(dayOf(now, timeZone).toString(), timeZone) };
    case 'undated':
      return { viewDue: undated };
  }
}

function noneAsNull<Id>(id: Id | 'none'): Id | null {
  return id === 'none' ? null : id;
}

function prefixesOf(search: string, dialect: Dialect, spaceIds: readonly string[]): string[] | undefined {
  const terms = wantedTerms(search);
  // Each term is looked up once for each space.
  if (terms.length * spaceIds.length > limits.searchWordsTimesSpaces) {
    const limit = limits.searchWordsTimesSpaces.toLocaleString('en');
    throw invalidInput(
      `q: ${terms.length} words in ${spaceIds.length} spaces is over the limit of ${limit} words times spaces. Shorten the search, or search one space.`,
    );
  }
  return terms.length > 0 ? dialect.prefixes(terms, spaceIds) : undefined;
}

export function criteriaFor(
  dialect: Dialect,
  filter: TaskFilter,
  spaceIds: readonly string[],
  { id, timeZone }: Person,
): Criteria {
  return {
    ...stageCriteria(filter),
    ...viewCriteria(filter.view, timeZone),
    ids: filter.ids,
    ranks: filter.priority && [...new Set(filter.priority)].map((priority) => prioritiesByRank.indexOf(priority)),
    projectId: noneAsNull(filter.projectId),
    sectionId: noneAsNull(filter.sectionId),
    parentId: noneAsNull(filter.parentId),
    assigneeId: filter.assigneeId === 'me' ? id : noneAsNull(filter.assigneeId),
    labelKeys: labelKeysOf(filter),
    unlabelled: filter.unlabelled,
    blocked: filter.blocked,
    blockerId: filter.blockedBy,
    repeating: filter.repeating,
    completedBefore: filter.completedBefore && boundBefore(filter.completedBefore, timeZone)[1],
    completedFrom: filter.completedAfter && boundAfter(filter.completedAfter, timeZone)[1],
    dueBefore: filter.dueBefore ? boundBefore(filter.dueBefore, timeZone) : undefined,
    dueAfter: filter.dueAfter ? boundAfter(filter.dueAfter, timeZone) : undefined,
    prefixes: filter.q ? prefixesOf(filter.q, dialect, spaceIds) : undefined,
    searchedId: filter.q ? wantedId(filter.q) : undefined,
  };
}

/** The criteria that may leave so few tasks that another index beats reading the space in order. */
const selective = [
  'ids',
  'ranks',
  'projectId',
  'sectionId',
  'parentId',
  'assigneeId',
  'labelKeys',
  'blocked',
  'blockerId',
  'dueBefore',
  'dueAfter',
  'completedBefore',
  'completedFrom',
  'prefixes',
] as const;

export function mayBeSelective(criteria: Criteria): boolean {
  return selective.some((name) => criteria[name]);
}

/** Splits Today into what is due and what has only started, since each has an index of its own. */
export function splitView<Request extends Criteria>(request: Request): Request[] {
  if (!request.viewStarted) return [request];
  return [
    { ...request, viewStarted: undefined },
    { ...request, onlyStarted: true },
  ];
}

function viewCondition({ viewBefore, viewStarted, onlyStarted }: Criteria): Condition | undefined {
  if (!viewBefore) return undefined;
  const isDue = isDueBefore(viewBefore);
  if (!viewStarted) return isDue;
  return onlyStarted ? eb.and([startsBefore(viewStarted), eb.not(isDue)]) : eb.or([isDue, startsBefore(viewStarted)]);
}

function hasLabel(labelKeys?: string[]): Condition {
  const labelled = eb.selectFrom('task_labels').select('task_id');
  return labelKeys
    ? eb('id', 'in', labelled.where('name_key', 'in', labelKeys))
    : eb.exists(labelled.whereRef('task_id', '=', 'tasks.id'));
}

/** Everything but the stages. */
export function conditionsFor(dialect: Dialect, criteria: Criteria): Condition[] {
  const { ids, statuses, ranks, labelKeys, unlabelled, blocked, blockerId, repeating, prefixes, viewDue } = criteria;
  const { searchedId } = criteria;
  const references = {
    project_id: criteria.projectId,
    section_id: criteria.sectionId,
    parent_id: criteria.parentId,
    assignee_id: criteria.assigneeId,
  };
  return [
    ids && eb('id', 'in', ids),
    statuses && eb('status', 'in', statuses),
    ranks && eb('priority', 'in', ranks),
    ...Object.entries(references).map(
      ([column, id]) => id !== undefined && eb(column as keyof typeof references, id === null ? 'is' : '=', id),
    ),
    labelKeys && hasLabel(labelKeys),
    unlabelled !== undefined && (unlabelled ? eb.not(hasLabel()) : hasLabel()),
    // A literal, or SQL Server would not use the index of blocked tasks.
    blocked !== undefined && eb('blocked', '=', sql.lit(Number(blocked))),
    blockerId && eb('id', 'in', eb.selectFrom('task_blockers').select('task_id').where('blocker_id', '=', blockerId)),
    repeating !== undefined && eb('repeat_rule', repeating ? 'is not' : 'is', null),
    viewCondition(criteria),
    criteria.dueBefore && isDueBefore(criteria.dueBefore),
    ...[criteria.viewAfter, criteria.dueAfter].map((bound) => bound && isDueAfter(bound)),
    viewDue && eb('due', '=', viewDue),
    criteria.completedBefore && eb('completed_at', '<', criteria.completedBefore),
    criteria.completedFrom && eb('completed_at', '>=', criteria.completedFrom),
    prefixes &&
      eb.or([dialect.hasTermsStarting('terms', prefixes), ...(searchedId ? [eb('id', '=', searchedId)] : [])]),
  ].filter((condition) => typeof condition === 'object');
}
