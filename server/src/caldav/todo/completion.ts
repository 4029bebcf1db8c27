// How apps say that one date of a repeating task is done. Each way must move the task on exactly once.
import type { TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf, isoInstant } from '../../../../core/src/dates/days.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { nextDate } from '../../../../core/src/tasks/next-date.ts';
import type { TodoDocument } from './document.ts';

const complete: TaskUpdate = { status: 'Completed' };
const maxCompletions = 100;

function dayFor(task: TaskRecord, date: string): string {
  return dayOf(date, task.timeZone).toString();
}

function doneDays({ occurrences }: TodoDocument): string[] {
  return occurrences.flatMap((occurrence) => (occurrence?.isDone ? occurrence.day : []));
}

/** Thunderbird and jtx Board add a completed occurrence, and may leave the main to-do at its old date. */
function byOccurrences(task: TaskRecord, sent: TodoDocument, known: TodoDocument, now: string): TaskUpdate[] {
  const done = new Set(doneDays(sent));
  const [dueDay, today] = [dayFor(task, task.due ?? now), dayFor(task, now)];
  const isNewlyDone = [...done.difference(new Set(doneDays(known)))].some((day) => day >= dueDay && day <= today);
  const edits: TaskUpdate[] = [];
  let open: TaskRecord | undefined = task;
  while (open?.due && edits.length < maxCompletions) {
    if (!done.has(dayFor(task, open.due)) && !(open === task && isNewlyDone)) break;
    edits.push(complete);
    open = nextDate(open, now)?.task;
  }
  return edits;
}

/** Tasks.org and Apple's apps work out the next date themselves: from the date that they saw, or from today. */
function isNextDate(task: TaskRecord, due: string, now: string): boolean {
  if (!task.due) return false;
  const day = dayOf(task.due, task.timeZone);
  const asSeen = { ...task, repeatStart: day.toString(), repeatAfterCompletion: false };
  const onTime = isoInstant(day.toZonedDateTime(task.timeZone));
  return [task, asSeen]
    .flatMap((series) => [nextDate(series, onTime), nextDate(series, now)])
    .some((next) => next?.task.due && dayFor(task, next.task.due) === dayFor(task, due));
}

/**
 * The edits for a change of status or dates to an open, repeating task, or undefined if no date was completed.
 * `known` is the to-do as the server has it.
 */
export function completionEdits(
  task: TaskRecord,
  schedule: TaskUpdate,
  { sent, known }: Record<'sent' | 'known', TodoDocument>,
  now: string,
): TaskUpdate[] | undefined {
  const { due } = sent.values;
  // The service refuses this if that date is done already, as when an app sends the same thing again.
  if (schedule.status === 'Completed') return [{ ...schedule, seenDue: due ?? undefined }];
  if (!due) return undefined;

  const edits = byOccurrences(task, sent, known, now);
  const isBehind = doneDays(sent).some((day) => day >= dayFor(task, due)) && !!task.due && due < task.due;
  if (edits.length > 0 || isBehind) return edits;

  if (!schedule.due || !isNextDate(task, due, now)) return undefined;
  // An app cannot know that a repeat counts from its completion, or how many dates Remit has left.
  if (task.repeatAfterCompletion || !nextDate(task, now)) return [complete];
  return [complete, schedule];
}
