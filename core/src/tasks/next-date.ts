// What happens to a repeating task, and to its subtasks, when it comes round again.

import { invalidInput } from '../api/errors.ts';
import { addDays, dayOf, daysBetween, isAfter } from '../dates/days.ts';
import { nextDue } from '../dates/repeat.ts';
import { msg } from '../i18n/message.ts';
import type { Patchable } from './patch.ts';

export interface NextDate<Task> {
  task: Task;
  /** How far its dates have moved. */
  days: number;
}

/** The task's dates some days later, on the clock of its own zone. */
export function shiftDates({ start, due, timeZone }: Patchable, days: number): Pick<Patchable, 'start' | 'due'> {
  return { start: start && addDays(start, days, timeZone), due: due && addDays(due, days, timeZone) };
}

/** The task, open again on its next date. Undefined if it has none. */
export function nextDate<Task extends Patchable>(task: Task, now: string): NextDate<Task> | undefined {
  const { repeat: rule, repeatStart, timeZone, repeatAfterCompletion: afterCompletion } = task;
  if (rule === null || repeatStart === null) return undefined;
  const due = task.due ?? dayOf(now, timeZone).toString();
  const next = nextDue({ rule, start: repeatStart, timeZone, afterCompletion }, due, Temporal.Instant.from(now));
  if (!next) return undefined;
  const days = daysBetween(due, next.due, timeZone);
  const { start } = shiftDates(task, days);
  return {
    days,
    task: {
      ...task,
      status: 'Pending',
      completedAt: null,
      // This date may have been moved to a later hour than the series has.
      start: start && isAfter(start, next.due, timeZone) ? next.due : start,
      due: next.due,
      repeat: next.repeat.rule,
      repeatStart: next.repeat.start,
    },
  };
}

export function skipDate<Task extends Patchable>(task: Task, now: string): NextDate<Task> {
  if (task.repeat === null) throw invalidInput(msg('This task does not repeat, so it has no date to skip.'));
  const next = task.status === 'Completed' ? undefined : nextDate(task, now);
  if (!next) throw invalidInput(msg('This repeat has no later date to skip to.'));
  return next;
}

/** A subtask of a task that has moved on by some days. One with a repeat of its own keeps to that. */
export function followNextDate<Task extends Patchable>(subtask: Task, days: number): Task {
  if (subtask.deletedAt !== null || subtask.repeat !== null) return subtask;
  return { ...subtask, ...shiftDates(subtask, days), status: 'Pending', completedAt: null };
}
