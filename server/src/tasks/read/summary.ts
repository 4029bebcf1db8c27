import { type RawBuilder, sql } from 'kysely';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Summary } from '../../../../core/src/api/schemas/tasks.ts';
import { addDays } from '../../../../core/src/dates/days.ts';
import { boundBefore, startedBound, tonightBound } from '../../../../core/src/dates/due-bounds.ts';
import { prioritiesByRank, summaryOf, type TaskGroup } from '../../../../core/src/tasks/query.ts';
import { readableSpaceIds } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { type Condition, isDueBefore, startsBefore } from '../store/due-bounds.ts';
import { stages } from '../store/task-columns.ts';
import { mergeCounts } from '../store/task-counts.ts';

const maxUnmergedRows = 500;
const groupColumns = ['status', 'priority', 'assignee_id'] as const;
const zero = sql<number>`0`;

function sumWhere(condition: Condition, value: RawBuilder<unknown>): RawBuilder<number> {
  return sql`sum(case when ${condition} then ${value} else 0 end)`;
}

export async function summarize(deps: TaskDeps, principal: Principal, spaceId?: string): Promise<Summary> {
  const { db } = deps.store;
  const spaceIds = await readableSpaceIds(deps, principal, spaceId);
  const { timeZone } = principal.person;
  const now = new Date().toISOString();
  // What was due before this day is overdue in every zone, so the running totals can count it.
  const yesterday = addDays(now.slice(0, 10), -1, 'UTC');
  const isOld: Condition = sql`due_day < ${yesterday}`;
  const old = sumWhere(isOld, sql`tasks`);
  const totals = db
    .selectFrom('task_counts')
    .select([...groupColumns, sql<number>`sum(tasks)`.as('count'), sql<number>`sum(minutes)`.as('minutes')])
    .select([old.as('overdue'), old.as('untilTonight'), old.as('inToday')])
    .select([sumWhere(isOld, sql`minutes`).as('todayMinutes'), sql<number>`sum(1 - is_merged)`.as('unmerged')])
    .where('space_id', 'in', spaceIds)
    .groupBy(groupColumns);

  const isDue = isDueBefore(tonightBound(timeZone, now));
  const recent = db
    .selectFrom('tasks')
    .select([...groupColumns, zero.as('count'), zero.as('minutes')])
    .select(sumWhere(isDueBefore(boundBefore(now, timeZone)), sql`1`).as('overdue'))
    .select([sumWhere(isDue, sql`1`).as('untilTonight'), sql<number>`count(*)`.as('inToday')])
    .select([sql<number>`sum(cast(coalesce(estimate, 0) as bigint))`.as('todayMinutes'), zero.as('unmerged')])
    .where('space_id', 'in', spaceIds)
    .where('stage', '=', stages.open)
    .where('due', '>=', yesterday)
    .groupBy(groupColumns);
  const started = recent.where(startsBefore(startedBound(timeZone, now))).where((eb) => eb.not(isDue));

  // One statement, so that all three see the same writes.
  const rows = await totals.unionAll(recent.where(isDue)).unionAll(started).execute();
  if (rows.reduce((sum, row) => sum + Number(row.unmerged), 0) > maxUnmergedRows)
    await mergeCounts(deps.store, spaceIds);
  return summaryOf(
    rows.map(
      (row): TaskGroup => ({
        status: row.status,
        priority: prioritiesByRank[row.priority] ?? 'Medium',
        assigneeId: row.assignee_id,
        count: Number(row.count),
        overdue: Number(row.overdue),
        untilTonight: Number(row.untilTonight),
        inToday: Number(row.inToday),
        // Both databases return a sum of bigints as a string.
        minutes: Number(row.minutes),
        todayMinutes: Number(row.todayMinutes),
      }),
    ),
  );
}
