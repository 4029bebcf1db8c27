import { type Expression, expressionBuilder, type SqlBool, sql } from 'kysely';
import type { DueBound } from '../../../../core/src/dates/due-bounds.ts';
import { undated } from '../../../../core/src/tasks/sort-keys.ts';
import type { TaskTables } from './tables.ts';

export type Condition = Expression<SqlBool>;

const eb = expressionBuilder<TaskTables, 'tasks'>();

function within(column: 'start' | 'due', operator: '<' | '>=', [day, instant, looser]: DueBound): Condition {
  const isInstant = eb(column, 'like', '%Z');
  return eb.and([
    eb(column, operator, looser),
    eb.or([eb.and([isInstant, eb(column, operator, instant)]), eb.and([eb.not(isInstant), eb(column, operator, day)])]),
  ]);
}

export function isDueBefore(bound: DueBound): Condition {
  return within('due', '<', bound);
}

export function isDueAfter(bound: DueBound): Condition {
  return eb.and([within('due', '>=', bound), eb('due', '<', undated)]);
}

/** The literal lets a prepared plan use the index of tasks with a start. */
export function startsBefore(bound: DueBound): Condition {
  return eb.and([eb('start', '<', sql.lit(undated)), within('start', '<', bound)]);
}
