import { expressionBuilder } from 'kysely';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Person } from '../../../../core/src/api/rights.ts';
import type { TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf } from '../../../../core/src/dates/days.ts';
import { boundAfter, boundBefore, type DueBound, tonightBound } from '../../../../core/src/dates/due-bounds.ts';
import { prioritiesByRank, undated } from '../../../../core/src/tasks/query.ts';
import { nameKey, searchTerms } from '../../../../core/src/tasks/search-terms.ts';
import { Status } from '../../../../core/src/tasks/values.ts';
import type { Dialect } from '../../db/dialect.ts';
import { type Condition, isDueAfter, isDueBefore } from './due-bounds.ts';
import type { TaskTables } from './tables.ts';
import { stages } from './task-columns.ts';

/** A filter as the parameters of a query. Null asks for tasks that have none. */
export type Criteria = {
  stages: number[];
  viewBefore?: DueBound;
  viewAfter?: DueBound;
  viewDue?: string;
  ids?: number[];
  ranks?: number[];
  projectId?: number | null;
  parentId?: number | null;
  assigneeId?: string | null;
  labelKey?: string;
  dueBefore?: DueBound;
  dueAfter?: DueBound;
  prefixes?: string[];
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
      return { viewBefore: tonightBound(timeZone, now) };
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
  const terms = searchTerms([search]);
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
    parentId: noneAsNull(filter.parentId),
    assigneeId: filter.assigneeId === 'me' ? id : noneAsNull(filter.assigneeId),
    labelKey: filter.label && nameKey(filter.label),
    dueBefore: filter.dueBefore ? boundBefore(filter.dueBefore, timeZone) : undefined,
    dueAfter: filter.dueAfter ? boundAfter(filter.dueAfter, timeZone) : undefined,
    prefixes: filter.q ? prefixesOf(filter.q, dialect, spaceIds) : undefined,
  };
}

/** Whether the criteria may leave so few tasks that another index beats reading the space in order. */
export function mayBeSelective(criteria: Criteria): boolean {
  const { ids, ranks, projectId, parentId, assigneeId, labelKey, dueBefore, dueAfter, prefixes } = criteria;
  return Boolean(ids || ranks || projectId || parentId || assigneeId || labelKey || dueBefore || dueAfter || prefixes);
}

/** Everything but the stages. */
export function conditionsFor(dialect: Dialect, criteria: Criteria): Condition[] {
  const { ids, statuses, ranks, labelKey, prefixes, viewDue } = criteria;
  const references = { project_id: criteria.projectId, parent_id: criteria.parentId, assignee_id: criteria.assigneeId };
  const labelled = eb.selectFrom('task_labels').select('task_id');
  return [
    ids && eb('id', 'in', ids),
    statuses && eb('status', 'in', statuses),
    ranks && eb('priority', 'in', ranks),
    ...Object.entries(references).map(
      ([column, id]) => id !== undefined && eb(column as keyof typeof references, id === null ? 'is' : '=', id),
    ),
    labelKey && eb('id', 'in', labelled.where('name_key', '=', labelKey)),
    ...[criteria.viewBefore, criteria.dueBefore].map((bound) => bound && isDueBefore(bound)),
    ...[criteria.viewAfter, criteria.dueAfter].map((bound) => bound && isDueAfter(bound)),
    viewDue && eb('due', '=', viewDue),
    prefixes && dialect.hasTermsStarting('terms', prefixes),
  ].filter((condition) => typeof condition === 'object');
}
