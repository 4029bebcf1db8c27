import type { Task } from '../api/schemas/tasks.ts';

/** The part of a task that is the same for everyone who sees it. */
export type ShownTask = Omit<Task, 'can'>;

/** A task as it is stored and journalled. */
export interface TaskRecord extends ShownTask {
  /** Names the task outside this database: in exports, calendars and repeated imports. */
  uid: string;
  repeatStart: string | null;
  /** When its reminder is owed. Null once that has been sent. */
  remindAt: string | null;
  /** When it was assigned, until the assignee has been told. */
  announceAt: string | null;
}

export type UnsavedTask = Omit<TaskRecord, 'id'>;

/** What a change can alter and an undo puts back. The other fields are bookkeeping. */
const stateFields = [
  'spaceId',
  'title',
  'description',
  'status',
  'priority',
  'due',
  'repeat',
  'repeatAfterCompletion',
  'repeatStart',
  'timeZone',
  'remindBefore',
  'projectId',
  'parentId',
  'assigneeId',
  'labels',
  'completedAt',
  'deletedAt',
] as const;
export type StateField = (typeof stateFields)[number];

export function changedFields(before: TaskRecord, after: TaskRecord): StateField[] {
  return stateFields.filter((field) =>
    field === 'labels'
      ? JSON.stringify(before.labels) !== JSON.stringify(after.labels)
      : before[field] !== after[field],
  );
}

export function isOpen(task: UnsavedTask): boolean {
  return task.status !== 'Completed' && task.deletedAt === null;
}

/** Names of labels and projects are the same name whatever their case. */
export function nameKey(name: string): string {
  return name.toLowerCase();
}
