import { type RawBuilder, sql } from 'kysely';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Label, Overview } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf, startOfDay } from '../../../../core/src/dates/days.ts';
import { readableSpaceIds } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import type { Condition } from '../store/due-bounds.ts';
import type { Store } from '../store/tables.ts';
import { stages } from '../store/task-columns.ts';

const count = sql<number>`count(*)`;

function countWhere(condition: Condition): RawBuilder<number> {
  return sql`count(case when ${condition} then 1 end)`;
}

async function completionsSince(
  { db }: Store,
  spaceIds: string[],
  since: string,
): Promise<{ at: string; count: number }[]> {
  const finished = await db
    .selectFrom('tasks')
    .select(['completed_at as at', count.as('count')])
    .where('space_id', 'in', spaceIds)
    .where('stage', '=', stages.completed)
    .where('completed_at', '>=', since)
    .groupBy('completed_at')
    .$narrowType<{ at: string }>()
    .execute();
  // A repeating task is open again at once, so only the journal knows of its completions.
  const repeated = await db
    .selectFrom('tasks')
    .innerJoin('journal', 'journal.task_id', 'tasks.id')
    .select(['made_at as at', count.as('count')])
    .where('tasks.space_id', 'in', spaceIds)
    .where('stage', '<', stages.trashed)
    .where('repeat_rule', 'is not', null)
    .where('action', '=', 'completed')
    .where('undone_at', 'is', null)
    .where('made_at', '>=', since)
    .where((eb) => eb.or([eb('completed_at', 'is', null), eb('completed_at', '<>', eb.ref('made_at'))]))
    .groupBy('made_at')
    .execute();
  return [...finished, ...repeated];
}

export async function overview(
  deps: TaskDeps,
  principal: Principal,
  days: number,
  spaceId?: string,
): Promise<Overview> {
  const spaceIds = await readableSpaceIds(deps, principal, spaceId);
  const { timeZone } = principal.person;
  const firstDay = dayOf(new Date().toISOString(), timeZone).subtract({ days: days - 1 });
  const completed = await completionsSince(deps.store, spaceIds, startOfDay(firstDay, timeZone));
  const byDay = Map.groupBy(completed, ({ at }) => dayOf(at, timeZone).toString());
  const completions = Array.from({ length: days }, (_, index) => {
    const day = firstDay.add({ days: index }).toString();
    return { day, count: (byDay.get(day) ?? []).reduce((sum, group) => sum + group.count, 0) };
  });
  const openByProject = await deps.store.db
    .selectFrom('tasks')
    .select(['project_id as projectId', count.as('count')])
    .where('space_id', 'in', spaceIds)
    .where('stage', '=', stages.open)
    .groupBy('project_id')
    .orderBy(count, 'desc')
    .execute();
  return { completions, openByProject };
}

export async function listLabels(deps: TaskDeps, principal: Principal, spaceId?: string): Promise<Label[]> {
  return deps.store.db
    .selectFrom('task_labels')
    .innerJoin('tasks', 'tasks.id', 'task_labels.task_id')
    .select((eb) => [eb.fn.min('name').as('name'), countWhere(eb('stage', '=', stages.open)).as('openTasks')])
    .where('space_id', 'in', await readableSpaceIds(deps, principal, spaceId))
    .where('stage', '<', stages.trashed)
    .groupBy('name_key')
    .orderBy('name_key')
    .execute();
}
