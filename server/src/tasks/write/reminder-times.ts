import { reminderTime } from '../../../../core/src/dates/days.ts';
import type { UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { isOpen } from '../../../../core/src/tasks/status.ts';
import type { EntryOrigin } from '../journal/entries.ts';

function remindAt(before: UnsavedTask | null, task: UnsavedTask, now: string): string | null {
  if (task.due === null || task.remindBefore === null) return null;
  const isUnchanged = before && isOpen(before) && before.due === task.due && before.remindBefore === task.remindBefore;
  return isUnchanged ? before.remindAt : reminderTime(task.due, task.remindBefore, task.timeZone, now);
}

function announceAt(before: UnsavedTask | null, task: UnsavedTask, origin: EntryOrigin): string | null {
  if (task.assigneeId === before?.assigneeId) return before.announceAt;
  const mustNotify = task.assigneeId !== null && task.assigneeId !== origin.actorId && origin.via !== 'import';
  return mustNotify ? origin.at : null;
}

/** Sets when the task's notifications are due. The times are in its row, so they commit with the change. */
export function withReminders<Task extends UnsavedTask>(
  before: UnsavedTask | null,
  task: Task,
  origin: EntryOrigin,
): Task {
  if (!isOpen(task)) return { ...task, remindAt: null, announceAt: null };
  return { ...task, remindAt: remindAt(before, task, origin.at), announceAt: announceAt(before, task, origin) };
}
