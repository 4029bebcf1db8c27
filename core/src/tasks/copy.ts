import { invalidInput } from '../api/errors.ts';
import { msg } from '../i18n/message.ts';
import { shiftDates } from './next-date.ts';
import type { Editor, Patchable } from './patch.ts';
import { lastPosition } from './position.ts';
import { Due } from './values.ts';

function shiftRepeatStart(repeatStart: string, days: number): string {
  return Temporal.PlainDate.from(repeatStart).add({ days }).toString() + repeatStart.slice('2027-03-01'.length);
}

function shiftUntil(rule: string, days: number): string {
  return rule.replace(/(?<=UNTIL=)\d{8}/, (day) =>
    Temporal.PlainDate.from(day).add({ days }).toString().replaceAll('-', ''),
  );
}

/** An open copy, last in the manual order. It still has the original's references to projects and other tasks. */
export function copyOf<Task extends Patchable>(task: Task, uid: string, { person, now }: Editor, shiftDays = 0): Task {
  const dates = shiftDates(task, shiftDays);
  if (Object.values(dates).some((date) => date && !Due.safeParse(date).success)) {
    throw invalidInput(msg('shiftDays: moves "{title}" out of the years that a task can have', { title: task.title }));
  }
  return {
    ...task,
    ...dates,
    uid,
    status: 'Pending',
    completedAt: null,
    repeat: task.repeat && shiftUntil(task.repeat, shiftDays),
    repeatStart: task.repeatStart && shiftRepeatStart(task.repeatStart, shiftDays),
    position: lastPosition(now),
    version: 1,
    createdBy: person.id,
    createdAt: now,
    updatedAt: now,
  };
}
