import { invalidInput } from '../api/errors.ts';
import { limits } from '../api/limits.ts';
import type { Person } from '../api/rights.ts';
import type { TaskPatch, TaskUpdate } from '../api/schemas/tasks.ts';
import { dayOf, moveToDay } from '../dates/days.ts';
import { nextDue, startRepeat } from '../dates/repeat.ts';
import { type PublicTask, taskDefaults, type UnsavedTask } from './fields.ts';
import { nameKey } from './search-terms.ts';

/** The fields that patching reads, which a stored task and a reply both have. */
type Patchable = Omit<PublicTask, 'id'>;

/** Who is editing, and when. */
export interface Editor {
  person: Pick<Person, 'id' | 'timeZone'>;
  now: string;
}

export function blankTask(uid: string, spaceId: string, { person, now }: Editor): UnsavedTask {
  return {
    ...taskDefaults,
    uid,
    spaceId,
    timeZone: person.timeZone,
    createdBy: person.id,
    createdAt: now,
    updatedAt: now,
  };
}

function distinctLabels(labels: readonly string[]): string[] {
  return [...Map.groupBy(labels, nameKey).values()].map(([first]) => first as string);
}

/** A new rule starts a new series. A new date alone moves one occurrence, and leaves the series as it is. */
function schedule(before: Patchable, task: Patchable, { person, now }: Editor): Partial<Patchable> {
  const { timeZone } = person;
  if (task.repeat === null) return { repeatStart: null, timeZone: task.due === before.due ? task.timeZone : timeZone };
  if (task.repeat === before.repeat && task.repeatAfterCompletion === before.repeatAfterCompletion) return {};
  const { repeat, due } = startRepeat({
    rule: task.repeat,
    due: task.due,
    timeZone,
    afterCompletion: task.repeatAfterCompletion,
    now: Temporal.Instant.from(now),
  });
  return { repeat: repeat.rule, repeatStart: repeat.start, timeZone, due };
}

/** Sets the fields that the patch names, and those that follow from them. */
export function applyPatch<Task extends Patchable>(before: Task, patch: TaskPatch, editor: Editor): Task {
  const named = Object.entries(patch).filter(([, value]) => value !== undefined);
  const task: Task = { ...before, ...Object.fromEntries(named) };
  return {
    ...task,
    ...schedule(before, task, editor),
    labels: distinctLabels(task.labels),
    completedAt: task.status === 'Completed' ? (before.completedAt ?? editor.now) : null,
  };
}

function relabel(task: Patchable, { labels = task.labels, addLabels = [], removeLabels = [] }: TaskUpdate): string[] {
  const removed = new Set(removeLabels.map(nameKey));
  const result = distinctLabels([...labels, ...addLabels]).filter((label) => !removed.has(nameKey(label)));
  if (result.length <= limits.labelsPerTask) return result;
  throw invalidInput(`addLabels: a task can have at most ${limits.labelsPerTask} labels`);
}

/** Turns the changes that depend on the task into plain values. */
export function toPatch(task: Patchable, update: TaskUpdate, timeZone: string): TaskPatch {
  const { addLabels, removeLabels, dueDay, seenDue, ...patch } = update;
  if (dueDay !== undefined && patch.due !== undefined) throw invalidInput('dueDay: cannot be given together with due');
  return { ...patch, labels: relabel(task, update), ...(dueDay && { due: moveToDay(task.due, dueDay, timeZone) }) };
}

/** Moves a just completed task on to its next date, if it has one. */
export function advanceRepeat<Task extends Patchable>(task: Task, now: string): Task {
  const { repeat: rule, repeatStart: start, timeZone, repeatAfterCompletion: afterCompletion } = task;
  if (rule === null || start === null) return task;
  const due = task.due ?? dayOf(now, timeZone).toString();
  const next = nextDue({ rule, start, timeZone, afterCompletion }, due, Temporal.Instant.from(now));
  if (!next) return task;
  return {
    ...task,
    status: 'Pending',
    completedAt: null,
    due: next.due,
    repeat: next.repeat.rule,
    repeatStart: next.repeat.start,
  };
}
