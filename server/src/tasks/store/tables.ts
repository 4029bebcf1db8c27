import type { Generated } from 'kysely';
import type { Action, Project, Via } from '../../../../core/src/api/schemas/tasks.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import type { Database } from '../../db/dialect.ts';
import type { TasksTable } from './task-columns.ts';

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

interface ItemColumns {
  id: Generated<number>;
  task_id: number;
  created_by: string;
  created_at: string;
  deleted_at: string | null;
}

export type FeedKind = 'task' | 'project' | 'filter';

/** A notification that a write has caused, until it is in its person's inbox. */
export interface PendingNotificationsTable {
  id: Generated<number>;
  kind: 'mentioned' | 'commented' | 'unblocked';
  person_id: string;
  task_id: number;
  comment_id: number | null;
  created_at: string;
}

export type TaskTables = {
  /** `batch` is 0 until the entry has been committed and numbered. SQL Server returns a bigint as a string. */
  feed_entries: {
    id: Generated<number>;
    space_id: string;
    kind: FeedKind;
    item_id: number;
    is_tombstone: 0 | 1;
    batch: number;
  };
  /** `next_batch` is 0 for a space's newest batch. */
  feed_batches: { space_id: string; batch: number; next_batch: number };
  tasks: TasksTable;
  task_labels: { task_id: number; name_key: string; name: string };
  task_blockers: { task_id: number; blocker_id: number };
  comments: ItemColumns & { body: string; mentions: Generated<string>; edited_at: string | null };
  attachments: ItemColumns & { name: string; media_type: string; size: number };
  attachment_parts: { attachment_id: number; part: number; content: Buffer };
  projects: {
    id: Generated<number>;
    space_id: string;
    name: string;
    created_by: string;
    archived: Generated<0 | 1>;
    board_columns: Project['boardColumns'];
    deleted_at: string | null;
  };
  sections: {
    id: Generated<number>;
    project_id: number;
    space_id: string;
    name: string;
    position: string;
    deleted_at: string | null;
  };
  pending_notifications: PendingNotificationsTable;
  saved_filters: { id: Generated<number>; person_id: string; name: string; criteria: string };
  /** What a calendar app sent for a task. */
  calendar_todos: {
    task_id: number;
    list_key: string | null;
    name: string;
    /** Where it was before a PUT moved it, until the app has deleted it there. */
    left_path: string | null;
    uid: string;
    /** A parent that has not arrived. */
    awaited_uid: string | null;
    document: string;
    document_length: number;
    revision: number;
    written_by: string;
  };
  calendar_lists: { person_id: string; list_key: string; name: string; properties: string };
  task_counts: {
    id: Generated<number>;
    space_id: string;
    status: Status;
    priority: number;
    assignee_id: string | null;
    /** The first ten characters of `due`. */
    due_day: string;
    tasks: number;
    minutes: number;
    is_merged: 0 | 1;
  };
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
