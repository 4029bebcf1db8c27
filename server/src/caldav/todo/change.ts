import type { Person } from '../../../../core/src/api/rights.ts';
import type { TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { startFor } from '../../../../core/src/tasks/patch.ts';
import type { Todo, TodoChange } from '../../tasks/calendar/service.ts';
import { completionEdits } from './completion.ts';
import { isSame, type SharedField, sharedFields, type TodoDocument, type Values } from './document.ts';
import { type ReadTodo, readTodo } from './read.ts';
import { writeTodo } from './write.ts';

function pick(values: Values, fields: readonly SharedField[]): Partial<Values> {
  return Object.fromEntries(fields.map((field) => [field, values[field]]));
}

function toDocument({ text, parentUid, reminderIndex, occurrences }: ReadTodo, values: Values): string {
  return JSON.stringify({ text, values, parentUid, reminderIndex, occurrences } satisfies TodoDocument);
}

/** Whether the field is missing because the app has no way to show it, and not because someone cleared it. */
function isLeftOut({ values, startsWhenDue, isFromApple }: ReadTodo, field: SharedField): boolean {
  if (field === 'estimate') return values.estimate === null;
  if (field === 'start') return values.start === null && (startsWhenDue || isFromApple);
  if (field === 'remindBefore') return values.due === null;
  return field === 'labels' && isFromApple && values.labels.length === 0;
}

/** A start that the app did not change still has to stay before the due date. */
function withValidStart(task: TaskRecord, patch: TaskUpdate, { timeZone, values }: ReadTodo): TaskUpdate {
  if (!patch.due || patch.start !== undefined || task.start === null) return patch;
  const start = startFor(task, patch.due, timeZone);
  return start === task.start ? patch : { ...patch, start: values.start ?? start };
}

function editsFor(task: TaskRecord, patch: TaskUpdate, sent: ReadTodo, known: ReadTodo): TodoChange['edits'] {
  if (task.repeat === null || task.status === 'Completed' || patch.repeat === null) return [patch];
  const { status, start, due, repeat, remindBefore, ...rest } = patch;
  const schedule = { status, start, due, repeat, remindBefore };
  const completions = completionEdits(task, schedule, { sent, known }, new Date().toISOString());
  return completions ? [rest, ...completions] : [patch];
}

function newTask(sent: ReadTodo): TodoChange {
  const { values, parentUid, history } = sent;
  const fields = sharedFields.filter((field) => !isLeftOut(sent, field));
  return { edits: [pick(values, fields)], parentUid, history, document: toDocument(sent, values) };
}

/**
 * What a PUT does to a task. The to-do is compared with the one that a GET would give, both read in the same way. So
 * only what the app changed is written, and what iCalendar holds less exactly than Remit stays as it is.
 */
export function changeFor(sent: ReadTodo, current: Todo | undefined, person: Person): TodoChange {
  if (!current) return newTask(sent);
  const { task } = current;
  const known = readTodo(writeTodo(current), person);
  const unchanged = sharedFields.filter((field) => isSame(sent.values[field], known.values[field]));
  const changed = new Set(sharedFields.filter((field) => !unchanged.includes(field) && !isLeftOut(sent, field)));
  // Apple's apps know only open and done.
  if (sent.isFromApple && sent.values.status === 'Pending' && task.status === 'InProgress') changed.delete('status');
  // A task with no date has a reminder that no app could see, so its first date brings the app's choice.
  if (task.due === null && sent.values.due !== null) changed.add('remindBefore');
  const patch = withValidStart(task, pick(sent.values, [...changed]), sent);
  const meaning = {
    ...sent.values,
    ...pick(
      task,
      unchanged.filter((field) => !changed.has(field)),
    ),
  };
  return {
    edits: editsFor(task, patch, sent, known),
    parentUid: sent.parentUid ?? (sent.isFromApple ? undefined : null),
    document: toDocument(sent, meaning),
  };
}
