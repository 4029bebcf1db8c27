import { type Expression, expressionBuilder, type SqlBool } from 'kysely';
import { dayOf, isDay, startOfDay } from '../../../../core/src/dates/days.ts';
import type { TaskTables } from './tables.ts';
import { undated } from './task-columns.ts';

export type Condition = Expression<SqlBool>;

/** Tasks due on a day and at an instant need a bound each. `looser` is the wider of the two, which an index can use. */
export type DueBound = readonly [day: string, instant: string, looser: string];

const eb = expressionBuilder<TaskTables, 'tasks'>();
const dueAtInstant = eb('due', 'like', '%Z');

/** A task due on a day is not before an instant until that day has ended. */
export function boundBefore(due: string, timeZone: string): DueBound {
  const date = dayOf(due, timeZone);
  const [day, instant] = [date.toString(), isDay(due) ? startOfDay(date, timeZone) : due];
  return [day, instant, instant.slice(0, 10) < day ? day : instant];
}

export function boundAfter(due: string, timeZone: string): DueBound {
  const next = dayOf(due, timeZone).add({ days: 1 });
  const day = next.toString();
  const instant = isDay(due) ? startOfDay(next, timeZone) : new Date(Date.parse(due) + 1).toISOString();
  return [day, instant, instant.slice(0, 10) < day ? instant : day];
}

export function tonightBound(timeZone: string, now: string): DueBound {
  return boundBefore(dayOf(now, timeZone).add({ days: 1 }).toString(), timeZone);
}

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
