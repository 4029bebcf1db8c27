import { invalidInput } from '../api/errors.ts';
import { limits } from '../api/limits.ts';
import type { Person } from '../api/rights.ts';
import type { TaskPatch, TaskUpdate } from '../api/schemas/tasks.ts';
import { addDays, dayOf, daysBetween, isAfter, moveToDay, startOfDay } from '../dates/days.ts';
import { startRepeat } from '../dates/repeat.ts';
import { msg } from '../i18n/message.ts';
import { type PublicTask, taskDefaults, type UnsavedTask } from './fields.ts';
import { lastPosition } from './position.ts';
import { nameKey } from './search-terms.ts';

/** The fields that patching reads, which a stored task and a reply both have. */
export type Patchable = Omit<PublicTask, 'id'>;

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
    position: lastPosition(now),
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
  // With no due date, the series begins once the task has started.
  const started = task.start && startOfDay(dayOf(task.start, timeZone), timeZone);
  const { repeat, due } = startRepeat({
    rule: task.repeat,
    due: task.due,
    timeZone,
    afterCompletion: task.repeatAfterCompletion,
    now: Temporal.Instant.from(started && started > now ? started : now),
  });
  return { repeat: repeat.rule, repeatStart: repeat.start, timeZone, due };
}

/** Dates that have not changed pass, since they may have been set in another zone. */
function checkStart(before: Patchable, { start, due }: Patchable, { person }: Editor): void {
  if (start === null || due === null || (start === before.start && due === before.due)) return;
  if (isAfter(start, due, person.timeZone))
    throw invalidInput(msg('start: {start} is after the due date, {due}', { start, due }));
}

/** Sets the fields that the patch names, and those that follow from them. */
export function applyPatch<Task extends Patchable>(before: Task, patch: TaskPatch, editor: Editor): Task {
  const named = Object.entries(patch).filter(([, value]) => value !== undefined);
  const task: Task = { ...before, ...Object.fromEntries(named) };
  const after = {
    ...task,
    ...schedule(before, task, editor),
    sectionId: task.projectId === before.projectId ? task.sectionId : (patch.sectionId ?? null),
    labels: distinctLabels(task.labels),
    blockedBy: [...new Set(task.blockedBy)],
    completedAt: task.status === 'Completed' ? (before.completedAt ?? editor.now) : null,
  };
  checkStart(before, after, editor);
  return after;
}

function relabel(task: Patchable, { labels = task.labels, addLabels = [], removeLabels = [] }: TaskUpdate): string[] {
  const removed = new Set(removeLabels.map(nameKey));
  const result = distinctLabels([...labels, ...addLabels]).filter((label) => !removed.has(nameKey(label)));
  if (result.length <= limits.labelsPerTask) return result;
  throw invalidInput(msg('addLabels: a task can have at most {limit} labels', { limit: limits.labelsPerTask }));
}

function reblock(task: Patchable, update: TaskUpdate): number[] | undefined {
  const { blockedBy = task.blockedBy, addBlockedBy, removeBlockedBy } = update;
  if (!addBlockedBy && !removeBlockedBy) return update.blockedBy;
  const result = [...new Set([...blockedBy, ...(addBlockedBy ?? [])])].filter((id) => !removeBlockedBy?.includes(id));
  if (result.length <= limits.blockersPerTask) return result;
  throw invalidInput(
    msg('addBlockedBy: a task can wait for at most {limit} others', { limit: limits.blockersPerTask }),
  );
}

/** The start that goes with a new due date. It moves only if it would be too late, and then as far as the due date. */
export function startFor(task: Pick<Patchable, 'start' | 'due'>, due: string, timeZone: string): string | null {
  if (task.start === null || !isAfter(task.start, due, timeZone)) return task.start;
  const start = addDays(task.start, daysBetween(task.due ?? task.start, due, timeZone), timeZone);
  return isAfter(start, due, timeZone) ? due : start;
}

/** Turns the changes that depend on the task into plain values. */
export function toPatch(task: Patchable, update: TaskUpdate, timeZone: string): TaskPatch {
  const { addLabels, removeLabels, addBlockedBy, removeBlockedBy, dueDay, seenDue, ...fields } = update;
  if (dueDay !== undefined && fields.due !== undefined) throw invalidInput('dueDay: cannot be given together with due');
  const patch = { ...fields, labels: relabel(task, update), blockedBy: reblock(task, update) };
  if (dueDay === undefined) return patch;
  const due = moveToDay(task.due, dueDay, timeZone);
  return { ...patch, due, start: patch.start === undefined ? startFor(task, due, timeZone) : patch.start };
}

type Place = Pick<Patchable, 'projectId' | 'sectionId'>;

/** A subtask that goes with its task into a project also goes into its section, if they shared the old one. */
export function sectionOfSubtask(subtask: Place, before: Place, after: Place): number | null {
  if (subtask.sectionId === before.sectionId) return after.sectionId;
  return subtask.projectId === after.projectId ? subtask.sectionId : null;
}
