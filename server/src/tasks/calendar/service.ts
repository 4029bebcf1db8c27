import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import type { Written } from '../service.ts';

/** A project, or the tasks of a space that are in no project. */
export interface Place {
  spaceId: string;
  projectId: number | null;
}

/** A place as one person's calendar apps see it. */
export interface CalendarList extends Place {
  /** The same for everyone. */
  key: string;
  /** The last part of its address: the key, unless this person's app made the list and chose one. */
  name: string;
  title: string;
  spaceName: string;
  isArchived: boolean;
  canEdit: boolean;
  /** What this person's apps have set, such as a colour. */
  properties: Record<string, string>;
}

export interface ListChange {
  title?: string;
  /** Null removes one. */
  properties: Record<string, string | null>;
}

/** A task as calendar apps know it, without its document. */
export interface TodoHead {
  task: TaskRecord;
  /** Its file name in its list. */
  name: string;
  /** Its UID as an app wrote it, which need not be a UUID. */
  uid: string;
  /** Its parent's UID, as an app wrote it. */
  parentUid: string | null;
  /** Whether an app named a parent that has not arrived. */
  awaitsParent: boolean;
  /** Counts the changes of its document. */
  revision: number;
  documentLength: number;
}

export interface Todo extends TodoHead {
  /** What an app last sent, in a form that only the CalDAV code reads. */
  document: string | null;
}

export interface TodoChange {
  /** Applied in order. For a new task, the first makes it. */
  edits: [TaskUpdate, ...TaskUpdate[]];
  /** The parent need not exist yet. Undefined leaves it as it is. */
  parentUid: string | null | undefined;
  document: string;
  /** For a new task. */
  history?: { createdAt?: string; completedAt?: string };
}

export interface TodoAddress {
  list: CalendarList;
  name: string;
  /** Called under the lock with what is there now. Throwing refuses the write. */
  check(found: Todo | undefined): void;
}

export interface StoredTodo {
  todo: Todo;
  /** Whether nothing had that name before. */
  isNew: boolean;
}

/**
 * The part of the task service that calendar apps use. What an app sent is stored with its task, in one transaction.
 * A list must come from `lists`, which checks the caller's right and spaces.
 */
export interface CalendarService {
  lists(principal: Principal): Promise<CalendarList[]>;
  /** Makes a project in the personal space. */
  addList(principal: Principal, name: string, list: Required<ListChange>): Promise<Written<void>>;
  updateList(principal: Principal, list: CalendarList, change: ListChange): Promise<Written<void>>;
  /** Removes the project, and moves its tasks to the trash. */
  removeList(principal: Principal, projectId: number): Promise<Written<void>>;

  find(list: CalendarList, name: string): Promise<Todo | undefined>;
  /** Gives a few megabytes at a time. */
  findAll(list: CalendarList, names: readonly string[]): AsyncIterable<Todo[]>;
  /** A task that has this UID in another list, or in the trash, comes here and keeps all that it has. */
  put(
    principal: Principal,
    address: TodoAddress,
    uid: string,
    decide: (current: Todo | undefined) => TodoChange,
  ): Promise<Written<StoredTodo>>;
  /** A task that has the new name already goes to the trash, if `to.check` allows it. */
  move(principal: Principal, from: TodoAddress, to: TodoAddress): Promise<Written<StoredTodo>>;
  /** Succeeds and does nothing if the task has just left, by `put` or together with its parent. */
  remove(principal: Principal, address: TodoAddress): Promise<Written<void>>;
  /** The documents that the caller's apps wrote last, in the spaces that they can read. */
  documents(principal: Principal): AsyncIterable<{ taskId: number; document: string }[]>;

  /** For followers of the change feed. It checks no rights, and leaves out the trash. */
  inSpace(spaceId: string, taskIds: readonly number[]): Promise<TodoHead[]>;
}
