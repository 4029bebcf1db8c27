import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import type { DueBound } from '../../../../core/src/dates/due-bounds.ts';
import { undated } from '../../../../core/src/tasks/query.ts';
import type { TaskTables } from './tables.ts';

export type Condition = Expression<SqlBool>;

const eb = expressionBuilder<TaskTables, 'tasks'>();
const dueAtInstant = eb('due', 'like', '%Z');

function within(operator: '<' | '>=', [day, instant, looser]: DueBound): Condition {
  return eb.and([
    eb('due', operator, looser),
    eb.or([
      eb.and([dueAtInstant, eb('due', operator, instant)]),
      eb.and([eb.not(dueAtInstant), eb('due', operator, day)]),
    ]),
  ]);
}

export function isDueBefore(bound: DueBound): Condition {
  return within('<', bound);
}

export function isDueAfter(bound: DueBound): Condition {
  return eb.and([within('>=', bound), eb('due', '<', undated)]);
}
