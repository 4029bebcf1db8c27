import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../core/src/dates/days.ts';
import type { Priority, Status } from '../../../core/src/tasks/values.ts';
import type { BulkOutcome } from '../tasks/service.ts';
import { isShared, recordTaskShown } from './taint.ts';
import { failureOf, type ToolContext, type ToolFailure } from './tool.ts';

const labelsShown = 10;

/** A task as a model reads it: names in place of ids, local times, and nothing that is empty. */
export interface ModelTask {
  id: number;
  title: string;
  status: Status;
  priority: Priority;
  /** A day, or a local time with its offset. */
  due?: string;
  overdue?: true;
  start?: string;
  estimate?: number;
  remindBefore?: number;
  repeat?: string;
  /** Only for a shared space. */
  space?: string;
  project?: string;
  section?: string;
  assignee?: string;
  labels?: string[];
  parentId?: number;
  blockedBy?: number[];
  blocked?: true;
}

export interface BatchResult {
  tasks: ModelTask[];
  failed?: (ToolFailure & { id: number })[];
}

export function localTime(instant: string, timeZone: string): string {
  return Temporal.Instant.from(instant).toString({ timeZone, smallestUnit: 'minute' });
}

function localDate(date: string, timeZone: string): string {
  return isDay(date) ? date : localTime(date, timeZone);
}

function dueFields({ due, status }: Task, { now, principal }: ToolContext): Pick<ModelTask, 'due' | 'overdue'> {
  if (!due) return {};
  const { timeZone } = principal.person;
  const hasPassed = isDay(due)
    ? Temporal.PlainDate.compare(due, now.toZonedDateTimeISO(timeZone)) < 0
    : Temporal.Instant.compare(due, now) < 0;
  return {
    due: localDate(due, timeZone),
    overdue: (hasPassed && status !== 'Completed') || undefined,
  };
}

/** Display names are user-written, so showing another person's taints the thread. */
export async function loadNames(ids: readonly string[], context: ToolContext): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  context.taint.othersWords ||= ids.some((id) => id !== context.principal.person.id);
  return context.directory.names([...new Set(ids)]);
}

/** Every task in a tool result passes through here, so that the taint tracks all that the model has read. */
export async function taskPresenter(tasks: readonly Task[], context: ToolContext): Promise<(task: Task) => ModelTask> {
  const { principal, projects, taint } = context;
  const assignees = tasks.flatMap((task) => task.assigneeId ?? []);
  const names = await loadNames(assignees, context);
  const mayRead = principal.rights.includes('tasks:read');
  const sections = mayRead && tasks.some((task) => task.sectionId) ? await context.tasks.sections(principal, {}) : [];
  return (task) => {
    recordTaskShown(taint, principal, task);
    const section = sections.find(({ id }) => id === task.sectionId);
    // Any member may have named it.
    taint.othersWords ||= section !== undefined && isShared(principal, section.spaceId);
    const space = principal.spaces.find(({ id }) => id === task.spaceId);
    return {
      id: task.id,
      title: task.title,
      status: task.status,
      priority: task.priority,
      ...dueFields(task, context),
      start: task.start ? localDate(task.start, principal.person.timeZone) : undefined,
      estimate: task.estimate ?? undefined,
      remindBefore: task.remindBefore || undefined,
      repeat: task.repeat ?? undefined,
      space: isShared(principal, task.spaceId) ? space?.name : undefined,
      project: projects.find(({ id }) => id === task.projectId)?.name,
      section: section?.name,
      assignee: task.assigneeId ? names.get(task.assigneeId) : undefined,
      labels: task.labels.length > 0 ? task.labels.slice(0, labelsShown) : undefined,
      parentId: task.parentId ?? undefined,
      blockedBy: task.blockedBy.length > 0 ? task.blockedBy : undefined,
      blocked: task.blocked || undefined,
    };
  };
}

export async function presentForModel(tasks: readonly Task[], context: ToolContext): Promise<ModelTask[]> {
  return tasks.map(await taskPresenter(tasks, context));
}

export async function batchResult(results: BulkOutcome['results'], context: ToolContext): Promise<BatchResult> {
  const done = results.flatMap(({ task }) => task ?? []);
  const failed = results.flatMap(({ id, error }) => (error ? { id, ...failureOf(error, context.principal) } : []));
  return { tasks: await presentForModel(done, context), failed: failed.length > 0 ? failed : undefined };
}
