import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { Priority, Status } from '../../../core/src/tasks/values.ts';
import type { BulkOutcome } from '../tasks/service.ts';
import type { ToolFailure } from './call.ts';
import { isShared, noteTaskShown } from './taint.ts';
import type { ToolContext } from './tool.ts';

const labelsShown = 10;

/** A task as a model reads it: names in place of ids, local times, and nothing that is empty. */
export interface TaskBrief {
  id: number;
  title: string;
  status: Status;
  priority: Priority;
  /** A day, or a local time with its offset. */
  due?: string;
  overdue?: true;
  repeat?: string;
  /** Only for a shared space. */
  space?: string;
  project?: string;
  assignee?: string;
  labels?: string[];
  parentId?: number;
}

export interface BatchResult {
  tasks: TaskBrief[];
  failed?: (ToolFailure & { id: number })[];
}

export function localTime(instant: string, timeZone: string): string {
  return Temporal.Instant.from(instant).toString({ timeZone, smallestUnit: 'minute' });
}

function timing({ due, status }: Task, { now, principal }: ToolContext): Pick<TaskBrief, 'due' | 'overdue'> {
  if (!due) return {};
  const { timeZone } = principal.person;
  const hasTime = due.includes('T');
  const hasPassed = hasTime
    ? Temporal.Instant.compare(due, now) < 0
    : Temporal.PlainDate.compare(due, now.toZonedDateTimeISO(timeZone)) < 0;
  return { due: hasTime ? localTime(due, timeZone) : due, overdue: (hasPassed && status !== 'Completed') || undefined };
}

/** Display names are user-written, so showing another person's taints the thread. */
export async function namesShown(ids: readonly string[], context: ToolContext): Promise<Map<string, string>> {
  if (ids.length === 0) return new Map();
  context.exposure.othersWords ||= ids.some((id) => id !== context.principal.person.id);
  return context.directory.names([...new Set(ids)]);
}

/** Every task in a tool result passes through here, so that the taint tracks all that the model has read. */
export async function briefer(tasks: readonly Task[], context: ToolContext): Promise<(task: Task) => TaskBrief> {
  const { principal, projects, exposure } = context;
  const assignees = tasks.flatMap((task) => task.assigneeId ?? []);
  const names = await namesShown(assignees, context);
  return (task) => {
    noteTaskShown(exposure, principal, task);
    const space = principal.spaces.find(({ id }) => id === task.spaceId);
    return {
      id: task.id,
      title: task.title,
      status: task.status,
      priority: task.priority,
      ...timing(task, context),
      repeat: task.repeat ?? undefined,
      space: isShared(principal, task.spaceId) ? space?.name : undefined,
      project: projects.find(({ id }) => id === task.projectId)?.name,
      assignee: task.assigneeId ? names.get(task.assigneeId) : undefined,
      labels: task.labels.length > 0 ? task.labels.slice(0, labelsShown) : undefined,
      parentId: task.parentId ?? undefined,
    };
  };
}

export async function briefs(tasks: readonly Task[], context: ToolContext): Promise<TaskBrief[]> {
  return tasks.map(await briefer(tasks, context));
}

export async function batchResult(results: BulkOutcome['results'], context: ToolContext): Promise<BatchResult> {
  const done = results.flatMap(({ task }) => task ?? []);
  const failed = results.flatMap(({ id, error }) => (error ? { id, error: error.code, message: error.message } : []));
  return { tasks: await briefs(done, context), failed: failed.length > 0 ? failed : undefined };
}
