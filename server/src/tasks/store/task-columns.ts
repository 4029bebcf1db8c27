import type { Selectable } from 'kysely';
import type { Priority } from '../../../../core/src/api/schemas/tasks.ts';
import type { ShownTask, TaskRecord, UnsavedTask } from '../../../../core/src/tasks/record.ts';
import { stages, type TasksTable, undated } from './tables.ts';

export const prioritiesByRank: readonly Priority[] = ['High', 'Medium', 'Low'];

/** Those that a caller sees. A list reads no others, since each costs about as much to decode. */
export const shownColumns = [
  'id',
  'space_id',
  'title',
  'description',
  'status',
  'priority',
  'due',
  'repeat_rule',
  'repeat_from',
  'time_zone',
  'remind_before',
  'project_id',
  'parent_id',
  'assignee_id',
  'labels',
  'version',
  'created_by',
  'created_at',
  'updated_at',
  'completed_at',
  'deleted_at',
] as const;

/** All but those that serve only to find a task. */
export const taskColumns = [...shownColumns, 'uid', 'repeat_start', 'remind_at', 'announce_at'] as const;

export type ShownRow = Pick<Selectable<TasksTable>, (typeof shownColumns)[number]>;
export type TaskRow = Pick<Selectable<TasksTable>, (typeof taskColumns)[number]>;

export function fromShownRow(row: ShownRow): ShownTask {
  return {
    id: row.id,
    spaceId: row.space_id,
    title: row.title,
    description: row.description,
    status: row.status,
    priority: prioritiesByRank[row.priority] as Priority,
    due: row.due === undated ? null : row.due,
    repeat: row.repeat_rule,
    repeatAfterCompletion: row.repeat_from === 'completion',
    timeZone: row.time_zone,
    remindBefore: row.remind_before,
    projectId: row.project_id,
    parentId: row.parent_id,
    assigneeId: row.assignee_id,
    labels: JSON.parse(row.labels) as string[],
    version: row.version,
    createdBy: row.created_by,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    completedAt: row.completed_at,
    deletedAt: row.deleted_at,
  };
}

export function fromRow(row: TaskRow): TaskRecord {
  const { uid, repeat_start: repeatStart, remind_at: remindAt, announce_at: announceAt } = row;
  return Object.assign(fromShownRow(row), { uid, repeatStart, remindAt, announceAt });
}

function stageOf(task: UnsavedTask): number {
  if (task.deletedAt !== null) return stages.trashed;
  return task.status === 'Completed' ? stages.completed : stages.open;
}

export function toRow(task: UnsavedTask): Omit<TasksTable, 'id' | 'terms'> {
  return {
    uid: task.uid,
    space_id: task.spaceId,
    stage: stageOf(task),
    title: task.title,
    description: task.description,
    status: task.status,
    priority: prioritiesByRank.indexOf(task.priority),
    due: task.due ?? undated,
    repeat_rule: task.repeat,
    repeat_start: task.repeatStart,
    repeat_from: task.repeatAfterCompletion ? 'completion' : 'schedule',
    time_zone: task.timeZone,
    remind_before: task.remindBefore,
    remind_at: task.remindAt,
    announce_at: task.announceAt,
    project_id: task.projectId,
    parent_id: task.parentId,
    assignee_id: task.assigneeId,
    labels: JSON.stringify(task.labels),
    version: task.version,
    created_by: task.createdBy,
    created_at: task.createdAt,
    updated_at: task.updatedAt,
    completed_at: task.completedAt,
    deleted_at: task.deletedAt,
  };
}
