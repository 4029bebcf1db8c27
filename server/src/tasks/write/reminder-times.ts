import { reminderTime } from '../../../../core/src/dates/days.ts';
import { isOpen, type UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import type { Authorship } from '../journal/entries.ts';

function remindAt(before: UnsavedTask | null, task: UnsavedTask, now: string): string | null {
  if (task.due === null || task.remindBefore === null) return null;
  const isUnmoved = before && isOpen(before) && before.due === task.due && before.remindBefore === task.remindBefore;
  return isUnmoved ? before.remindAt : reminderTime(task.due, task.remindBefore, task.timeZone, now);
}

function announceAt(before: UnsavedTask | null, task: UnsavedTask, by: Authorship): string | null {
  if (task.assigneeId === before?.assigneeId) return before.announceAt;
  const isNews = task.assigneeId !== null && task.assigneeId !== by.actorId && by.via !== 'import';
  return isNews ? by.at : null;
}

/** Works out what a task owes after a change. The times are stored with it, so they commit or fail together. */
export function withReminders<Task extends UnsavedTask>(before: UnsavedTask | null, task: Task, by: Authorship): Task {
  if (!isOpen(task)) return { ...task, remindAt: null, announceAt: null };
  return { ...task, remindAt: remindAt(before, task, by.at), announceAt: announceAt(before, task, by) };
}
