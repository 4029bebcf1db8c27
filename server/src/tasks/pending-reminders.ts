import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../core/src/tasks/fields.ts';
import { isOpen } from '../../../core/src/tasks/status.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { EntryOrigin } from './journal/entries.ts';
import type { Reminder } from './service.ts';
import { insertRows } from './store/bulk.ts';
import type { Store } from './store/tables.ts';

const columns = { due: 'remind_at', assigned: 'announce_at' } as const;

const personalPrefix = personalSpaceId('');

/** Who gets its reminders: a personal space's owner, or else the assignee, or else the creator. */
export function responsibleFor(task: Pick<Task, 'assigneeId' | 'spaceId' | 'createdBy'>): string {
  if (task.spaceId.startsWith(personalPrefix)) return task.spaceId.slice(personalPrefix.length);
  return task.assigneeId ?? task.createdBy;
}

/** Notifies of the tasks whose last open blocker was among those just completed, unless their person did that. */
export async function queueUnblocked(
  store: Store,
  { actorId, at }: EntryOrigin,
  tasks: readonly TaskRecord[],
  completedIds: readonly number[],
): Promise<void> {
  const rows = tasks
    .filter((task) => isOpen(task) && !task.blocked && task.blockedBy.some((id) => completedIds.includes(id)))
    .map((task) => ({ kind: 'unblocked' as const, person_id: responsibleFor(task), task_id: task.id, created_at: at }))
    .filter((row) => row.person_id !== actorId);
  await insertRows(store, 'pending_notifications', rows);
}

async function queuedReminders({ db, dialect }: Store, limit: number): Promise<Reminder[]> {
  const rows = await dialect.first(db.selectFrom('pending_notifications').selectAll().orderBy('id'), limit).execute();
  return rows.map(({ id, kind, person_id: personId, task_id: taskId, comment_id: commentId, created_at: at }) => ({
    key: `${kind}.${id}.${Date.parse(at)}`,
    kind,
    personId,
    taskId,
    commentId: commentId ?? undefined,
    at,
  }));
}

export async function pendingReminders(store: Store, now: string, limit: number): Promise<Reminder[]> {
  const { db, dialect } = store;
  const reminders = await queuedReminders(store, limit);
  for (const kind of ['due', 'assigned'] as const) {
    const column = columns[kind];
    const pending = db
      .selectFrom('tasks')
      .select([
        'id',
        'uid',
        'space_id as spaceId',
        'assignee_id as assigneeId',
        'created_by as createdBy',
        `${column} as at`,
      ])
      .where(column, '<=', now)
      .orderBy(column)
      .$narrowType<{ at: string }>();
    for (const task of await dialect.first(pending, limit).execute()) {
      const key = `${kind}.${task.uid}.${task.id}.${Date.parse(task.at)}`;
      reminders.push({ key, kind, personId: responsibleFor(task), taskId: task.id, at: task.at });
    }
  }
  return reminders.sort((a, b) => a.at.localeCompare(b.at)).slice(0, limit);
}

export async function markReminderSent(
  { db }: Store,
  { kind, personId, taskId, commentId, at }: Reminder,
): Promise<void> {
  if (kind !== 'due' && kind !== 'assigned') {
    await db
      .deleteFrom('pending_notifications')
      .where((eb) => eb.and({ task_id: taskId, kind, person_id: personId, created_at: at, comment_id: commentId }))
      .execute();
    return;
  }
  await db
    .updateTable('tasks')
    .set(columns[kind], null)
    .where('id', '=', taskId)
    .where(columns[kind], '=', at)
    .execute();
}
