import { AppError } from '../../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { chunksOf } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import { stages } from '../store/task-columns.ts';
import type { TaskTransaction } from '../write/transaction.ts';

/** `what` completes "This cannot be undone: …". */
export function conflict(what: Message, details?: { taskId: number; fields?: string[] }): AppError {
  return new AppError('conflict', 'UndoConflict', msg('This cannot be undone: {what}.', { what }), { details });
}

/**
 * Checks that the tasks an undo touched still fit those around them. It runs at the end, since halfway through a
 * subtask may be back while its parent is not yet.
 */
export async function checkIntegrity({ store, origin }: TaskTransaction, unitId: string): Promise<void> {
  const entries = await store.db
    .selectFrom('journal')
    .select('task_id')
    .where('batch_id', '=', origin.batchId)
    .where('unit_id', '=', unitId)
    .execute();
  // By id and not by subquery: the planner knows nothing of this transaction's entries, and would scan them per task.
  for (const ids of chunksOf([...new Set(entries.flatMap((entry) => entry.task_id ?? []))]))
    await checkTasks(store, ids);
}

async function checkTasks({ db, dialect }: Store, touched: number[]): Promise<void> {
  const separated = db
    .selectFrom('tasks as subtask')
    .innerJoin('tasks as parent', 'parent.id', 'subtask.parent_id')
    .select('parent.id as taskId')
    .where((eb) =>
      eb.or([
        eb('subtask.space_id', '<>', eb.ref('parent.space_id')),
        eb.and([eb('subtask.stage', '<', stages.trashed), eb('parent.stage', '=', stages.trashed)]),
      ]),
    );
  const parent = await dialect.first(separated.where('parent.id', 'in', touched), 1).executeTakeFirst();
  if (parent) throw conflict(msg('task {taskId} has a new subtask since', { taskId: parent.taskId }), parent);
  const subtask = await dialect
    .first(separated.clearSelect().select('subtask.id as taskId').where('subtask.id', 'in', touched), 1)
    .executeTakeFirst();
  if (subtask)
    throw conflict(
      msg('the parent of task {taskId} has been moved or deleted since', { taskId: subtask.taskId }),
      subtask,
    );

  const withoutProject = db
    .selectFrom('tasks')
    .leftJoin('projects', 'projects.id', 'tasks.project_id')
    .select('tasks.id as taskId')
    .where('tasks.id', 'in', touched)
    .where('tasks.stage', '<', stages.trashed)
    .where('tasks.project_id', 'is not', null)
    .where((eb) =>
      eb.or([
        eb('projects.id', 'is', null),
        eb('projects.deleted_at', 'is not', null),
        eb('projects.space_id', '<>', eb.ref('tasks.space_id')),
      ]),
    );
  const task = await dialect.first(withoutProject, 1).executeTakeFirst();
  if (task)
    throw conflict(
      msg('the project of task {taskId} has been deleted or left behind since', { taskId: task.taskId }),
      task,
    );

  const withoutSection = db
    .selectFrom('tasks')
    .leftJoin('sections', 'sections.id', 'tasks.section_id')
    .select('tasks.id as taskId')
    .where('tasks.id', 'in', touched)
    .where('tasks.stage', '<', stages.trashed)
    .where('tasks.section_id', 'is not', null)
    .where((eb) =>
      eb.or([
        eb('sections.id', 'is', null),
        eb('sections.deleted_at', 'is not', null),
        eb('tasks.project_id', 'is', null),
        eb('sections.project_id', '<>', eb.ref('tasks.project_id')),
      ]),
    );
  const misplaced = await dialect.first(withoutSection, 1).executeTakeFirst();
  if (misplaced)
    throw conflict(
      msg('the section of task {taskId} has been deleted or left behind since', { taskId: misplaced.taskId }),
      misplaced,
    );

  const brokenLinks = db
    .selectFrom('task_blockers')
    .innerJoin('tasks as task', 'task.id', 'task_id')
    .leftJoin('tasks as blocker', 'blocker.id', 'blocker_id')
    .select('task.id as taskId')
    .where((eb) => eb.or([eb('blocker.id', 'is', null), eb('blocker.space_id', '<>', eb.ref('task.space_id'))]));
  for (const end of ['task_id', 'blocker_id'] as const) {
    const waiting = await dialect.first(brokenLinks.where(end, 'in', touched), 1).executeTakeFirst();
    if (waiting)
      throw conflict(
        msg('task {taskId} would wait for one that is gone or in another space', { taskId: waiting.taskId }),
        waiting,
      );
  }
}
