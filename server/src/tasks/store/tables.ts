import type { Generated } from 'kysely';
import type { Action, Status, Via } from '../../../../core/src/api/schemas/tasks.ts';
import type { Database } from '../../db/dialect.ts';

/** Leads every index after the space, so that years of finished tasks never stand between a list and the open ones. */
export const stages = { open: 0, completed: 1, trashed: 2 } as const;

/** Sorts after every date. A null would sort last on PostgreSQL and first on SQL Server. */
export const undated = '~';

export interface TasksTable {
  id: Generated<number>;
  uid: string;
  space_id: string;
  stage: number;
  title: string;
  description: string;
  status: Status;
  /** 0 is the most urgent. */
  priority: number;
  /** A day or an instant, whose ISO forms sort together; or `undated`. */
  due: string;
  repeat_rule: string | null;
  repeat_start: string | null;
  repeat_from: 'schedule' | 'completion';
  time_zone: string;
  remind_before: number | null;
  remind_at: string | null;
  announce_at: string | null;
  project_id: number | null;
  parent_id: number | null;
  assignee_id: string | null;
  /** JSON, so that a list needs no join. `task_labels` repeats them for filtering. */
  labels: string;
  terms: string;
  version: number;
  created_by: string;
  created_at: string;
  updated_at: string;
  completed_at: string | null;
  deleted_at: string | null;
}

export interface JournalTable {
  id: Generated<number>;
  batch_id: string;
  /** Shared by entries that only make sense together, such as deleting a task and each of its subtasks. */
  unit_id: string;
  space_id: string;
  /** Where the task was before, if this change moved it. */
  left_space_id: string | null;
  task_id: number | null;
  action: Action;
  actor_id: string;
  via: Via;
  made_at: string;
  task_before: string | null;
  task_after: string | null;
  item_id: number | null;
  item: string | null;
  undo_of: number | null;
  undone_at: string | null;
}

interface TaskPart {
  id: Generated<number>;
  task_id: number;
  created_by: string;
  created_at: string;
  deleted_at: string | null;
}

export type TaskTables = {
  tasks: TasksTable;
  task_labels: { task_id: number; name_key: string; name: string };
  comments: TaskPart & { body: string };
  attachments: TaskPart & { name: string; media_type: string; size: number };
  attachment_parts: { attachment_id: number; part: number; content: Buffer };
  projects: { id: Generated<number>; space_id: string; name: string; created_by: string; deleted_at: string | null };
  saved_filters: { id: Generated<number>; person_id: string; name: string; criteria: string };
  journal: JournalTable;
  idempotent_requests: {
    person_id: string;
    key_hash: string;
    request_hash: string;
    outcome: string;
    created_at: string;
  };
};

export type Store = Database<TaskTables>;
