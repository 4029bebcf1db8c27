import type { Readable } from 'node:stream';
import type { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NotificationKind } from '../../../core/src/api/schemas/notifications.ts';
import type { SyncPage } from '../../../core/src/api/schemas/sync.ts';
import type {
  Action,
  Attachment,
  ChangeId,
  Comment,
  Copies,
  HistoryEntry,
  HistoryPage,
  HistoryQuery,
  Label,
  Member,
  NewComment,
  NewProject,
  NewSavedFilter,
  NewTask,
  Overview,
  Project,
  ProjectCopy,
  ProjectPatch,
  SavedFilter,
  Section,
  Summary,
  Task,
  TaskFilter,
  TaskMove,
  TaskPage,
  TaskQuery,
  TaskUpdate,
  UndoResult,
  Via,
} from '../../../core/src/api/schemas/tasks.ts';
import type { Message } from '../../../core/src/i18n/message.ts';

/** One entry of the journal. */
export interface Change {
  action: Action;
  spaceId: string;
  /** The task as it was. Null where it is new, and for a project. */
  before: Task | null;
  /** The task as the change left it. Null for a project. */
  task: Task | null;
  /** The comment, attachment, project or section concerned, with its text or name. */
  item: { id: number; text: string } | null;
}

export interface StoredChange extends Change {
  id: number;
  undone: boolean;
}

/** Repeating a key with the same `fingerprint` of the request gives the first outcome again, and writes nothing. */
export interface Idempotency {
  key: string;
  fingerprint: string;
}

export interface WriteOptions {
  idempotency?: Idempotency;
  /** By default `hand`, or `key` for a caller with an API key. */
  via?: Via;
  /** A UUID. Writes that share one, such as an agent's in a turn, are listed and undone together. */
  batchId?: string;
  /** Called with the write's changes before the commit. Throwing rolls the write back. */
  review?(changes: readonly Change[]): void;
}

export interface Written<Result> {
  result: Result;
  /** The batch that undoes it. Null if nothing changed. */
  changeId: string | null;
}

export interface Target {
  id: number;
  /** The write is refused unless the task is at this version, or at one of these. */
  version?: number | readonly number[];
}

export interface Edit extends TaskUpdate, Target {
  /** Gives the new due date from the stored one, under the lock. Null leaves the decision to `due`. */
  moveDue?(due: string): string | null;
}

export interface BulkOutcome {
  changeId: string | null;
  /** In the order given. Each has a task or an error. */
  results: { id: number; task?: Task; copies?: Copies; error?: AppError }[];
}

/** A task from a file. It names its project, section, parent and blockers, since they have no ids yet. */
export interface ImportedTask extends Omit<NewTask, 'spaceId' | 'projectId' | 'sectionId' | 'parentId' | 'blockedBy'> {
  /** A UUID that is the same whenever this task is imported. One that the space already holds is left out. */
  uid: string;
  /** May come later in the list, or from an earlier import. */
  parentUid?: string;
  blockerUids?: string[];
  project?: string;
  section?: string;
  /** Its place in the manual order among the tasks of this import. Its place in the list by default. */
  rank?: number;
  timeZone?: string;
  /** The repeat's first date, if that is not `due`. In the form of `Repeat.start`. */
  repeatStart?: string;
  createdAt?: string;
  completedAt?: string;
  comments?: { text: string; createdAt?: string }[];
}

/** A project in a file, with the names of its sections in order. */
export interface ImportedProject extends ProjectPatch {
  name: string;
  sections: string[];
}

export interface ImportOutcome {
  created: number;
  /** By position in the list that was given. */
  skipped: { index: number; reason: Message }[];
  /** Tasks that were kept without a part: an unknown parent or assignee, a refused repeat. */
  warnings: { index: number; reason: Message }[];
  changeId: string | null;
}

export interface ImportOptions {
  spaceId?: string;
  /** What the file says of projects beyond its tasks. One that exists keeps its settings, and gains sections. */
  projects?: readonly ImportedProject[];
  /** Reports the same outcome, and stores nothing. */
  dryRun?: boolean;
  idempotency?: Idempotency;
  onProgress?(tasksDone: number): void;
}

export interface ExportedTask extends Task {
  parentUid: string | null;
  /** Those outside the trash. */
  blockerUids: string[];
  project: string | null;
  section: string | null;
  sectionPosition: string | null;
  comments: Comment[];
  attachments: Attachment[];
}

export interface ActivityQuery {
  /** Instants. */
  from: string;
  before: string;
  spaceId?: string;
  projectId?: number;
  action?: Action;
  actorId?: string;
  limit: number;
}

/** A notification not yet sent. It stays pending until it is marked as sent, so a crash loses none. */
export interface Reminder {
  /** Stable for this reminder, so that a repeated delivery can be recognised. */
  key: string;
  kind: Exclude<NotificationKind, 'digest' | 'webhook'>;
  /** Nothing has checked that they still have access. */
  personId: string;
  taskId: number;
  commentId?: number;
  at: string;
}

/**
 * The only code that reads or writes tasks. Input is what the schemas give; every method checks the caller's right and
 * spaces itself, and throws an `AppError`. Reads take a `spaceId` so that support staff can name the space they visit.
 */
export interface TaskService {
  list(principal: Principal, query: TaskQuery): Promise<TaskPage>;
  /** A task in the trash is found only with `trashed`. */
  get(principal: Principal, id: number, where?: { spaceId?: string; trashed?: boolean }): Promise<Task>;
  /** Those of the tasks that the caller can see outside the trash, in no particular order. */
  getMany(principal: Principal, ids: readonly number[]): Promise<Task[]>;
  summary(principal: Principal, spaceId?: string): Promise<Summary>;
  overview(principal: Principal, days: number, spaceId?: string): Promise<Overview>;
  labels(principal: Principal, spaceId?: string): Promise<Label[]>;
  members(principal: Principal, spaceId: string): Promise<Member[]>;

  /** The next page of the change feed over all of the caller's spaces. Without a cursor it starts with everything. */
  sync(principal: Principal, cursor?: string): Promise<SyncPage>;

  /** Creates all or none. */
  create(
    principal: Principal,
    tasks: readonly NewTask[],
    options?: WriteOptions & { idempotencyKey?: string },
  ): Promise<Written<Task[]>>;
  /** This and the next five report on each item: one that is refused does not stop the rest. */
  update(principal: Principal, edits: readonly Edit[], options?: WriteOptions): Promise<BulkOutcome>;
  /** Moves tasks to the trash, with their subtasks. */
  remove(principal: Principal, tasks: readonly Target[], options?: WriteOptions): Promise<BulkOutcome>;
  restore(principal: Principal, ids: readonly number[], options?: WriteOptions): Promise<BulkOutcome>;
  move(principal: Principal, moves: readonly (Target & TaskMove)[], options?: WriteOptions): Promise<BulkOutcome>;
  /** Moves repeating tasks to their next dates, and records no completion. */
  skip(principal: Principal, ids: readonly number[], options?: WriteOptions): Promise<BulkOutcome>;
  /** Each result has the id of the original, and the copy as its task. */
  duplicate(principal: Principal, ids: readonly number[], options?: WriteOptions): Promise<BulkOutcome>;

  projects(principal: Principal, spaceId?: string): Promise<Project[]>;
  /** Names are unique in a space, whatever their case. */
  addProject(principal: Principal, project: NewProject, options?: WriteOptions): Promise<Written<Project>>;
  updateProject(
    principal: Principal,
    id: number,
    patch: ProjectPatch,
    options?: WriteOptions,
  ): Promise<Written<Project>>;
  duplicateProject(
    principal: Principal,
    id: number,
    copy: ProjectCopy,
    options?: WriteOptions,
  ): Promise<Written<Project & { copies: Copies }>>;
  /** Its tasks stay, with no project. */
  removeProject(principal: Principal, id: number, options?: WriteOptions): Promise<Written<void>>;

  /** Those of one project, or of all the projects that the caller can see. */
  sections(principal: Principal, where: { projectId?: number; spaceId?: string }): Promise<Section[]>;
  /** Names are unique in a project, whatever their case. */
  addSection(principal: Principal, projectId: number, name: string, options?: WriteOptions): Promise<Written<Section>>;
  renameSection(principal: Principal, id: number, name: string, options?: WriteOptions): Promise<Written<Section>>;
  moveSection(
    principal: Principal,
    id: number,
    afterId: number | null,
    options?: WriteOptions,
  ): Promise<Written<Section>>;
  /** Its tasks stay, with no section. */
  removeSection(principal: Principal, id: number, options?: WriteOptions): Promise<Written<void>>;

  comments(principal: Principal, taskId: number, spaceId?: string): Promise<Comment[]>;
  addComment(
    principal: Principal,
    taskId: number,
    comment: NewComment,
    options?: WriteOptions,
  ): Promise<Written<Comment>>;
  editComment(
    principal: Principal,
    taskId: number,
    id: number,
    edit: NewComment,
    options?: WriteOptions,
  ): Promise<Written<Comment>>;
  removeComment(principal: Principal, taskId: number, id: number, options?: WriteOptions): Promise<Written<void>>;

  attachments(principal: Principal, taskId: number, spaceId?: string): Promise<Attachment[]>;
  addAttachment(
    principal: Principal,
    taskId: number,
    name: string,
    content: Buffer,
    options?: WriteOptions,
  ): Promise<Written<Attachment>>;
  openAttachment(
    principal: Principal,
    id: number,
    spaceId?: string,
  ): Promise<{ attachment: Attachment; content: Readable }>;
  removeAttachment(principal: Principal, taskId: number, id: number): Promise<Written<void>>;

  savedFilters(principal: Principal): Promise<SavedFilter[]>;
  addFilter(principal: Principal, filter: NewSavedFilter, options?: WriteOptions): Promise<SavedFilter>;
  updateFilter(
    principal: Principal,
    id: number,
    patch: Partial<NewSavedFilter>,
    options?: WriteOptions,
  ): Promise<SavedFilter>;
  removeFilter(principal: Principal, id: number, options?: WriteOptions): Promise<void>;

  history(principal: Principal, taskId: number, query: HistoryQuery & { spaceId?: string }): Promise<HistoryPage>;
  /** Everything done in a space, newest first. For its admins. */
  spaceHistory(principal: Principal, spaceId: string, query: HistoryQuery): Promise<HistoryPage>;
  /** The changes to tasks in a period that are still in force, newest first. */
  activity(principal: Principal, query: ActivityQuery): Promise<HistoryEntry[]>;
  /** The caller's own changes in these batches, oldest first, as far as they may still see them. */
  changesIn(principal: Principal, batchIds: readonly string[]): Promise<Map<string, StoredChange[]>>;
  /** The caller's newest batch made this way that is neither undone nor an undo. */
  latestBatch(principal: Principal, via: Via): Promise<string | undefined>;
  /** Reverses all of it, or throws a conflict that names what has changed since. */
  undo(principal: Principal, id: ChangeId, options?: WriteOptions): Promise<UndoResult>;

  /** Stores the tasks in one transaction and one batch. */
  import(principal: Principal, tasks: readonly ImportedTask[], options: ImportOptions): Promise<ImportOutcome>;
  /** Every task that the filter finds, a page at a time. */
  export(principal: Principal, filter: TaskFilter): AsyncIterable<ExportedTask[]>;

  /** The remaining methods are for background jobs, and check no rights. */
  pendingReminders(now: string, limit: number): Promise<Reminder[]>;
  /** Does nothing if the reminder has been rescheduled since it was read. */
  markReminderSent(reminder: Reminder): Promise<void>;
  /** Removes a personal space for good, journal included, along with its owner's saved filters. */
  erasePersonalSpace(personId: string, spaceId: string): Promise<void>;
  /** Removes for good what has been in the trash for 30 days. */
  emptyTrash(now: string): Promise<void>;
  compactFeed(now: string): Promise<void>;
}
