import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { personalSpaceId } from '../identity/names.ts';
import type { Reminder } from './service.ts';
import type { Store } from './store/tables.ts';

const columns = { due: 'remind_at', assigned: 'announce_at' } as const;

const personalPrefix = personalSpaceId('');

/** Who gets its reminders: a personal space's owner, or else the assignee, or else the creator. */
export function responsibleFor(task: Pick<Task, 'assigneeId' | 'spaceId' | 'createdBy'>): string {
  if (task.spaceId.startsWith(personalPrefix)) return task.spaceId.slice(personalPrefix.length);
  return task.assigneeId ?? task.createdBy;
}

export async function pendingReminders({ db, dialect }: Store, now: string, limit: number): Promise<Reminder[]> {
  const reminders: Reminder[] = [];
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

export async function markReminderSent({ db }: Store, { kind, taskId, at }: Reminder): Promise<void> {
  await db
    .updateTable('tasks')
    .set(columns[kind], null)
    .where('id', '=', taskId)
    .where(columns[kind], '=', at)
    .execute();
}
