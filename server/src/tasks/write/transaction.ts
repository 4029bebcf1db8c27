import { randomUUIDv7 } from 'node:crypto';
import { notFound } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import type { Editor } from '../../../../core/src/tasks/patch.ts';
import { runTransaction } from '../../db/transaction.ts';
import type { Directory } from '../../identity/directory.ts';
import { requireRight } from '../../identity/policy.ts';
import { findSpace, spaceIdsOf } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { addToFeed, type FeedChange, toFeedRows } from '../feed/entries.ts';
import { type EntryOrigin, type Item, type NewEntry, toEntryRow } from '../journal/entries.ts';
import { presentChange } from '../journal/history.ts';
import { maxListedTasks } from '../live-updates.ts';
import { queueUnblocked } from '../pending-reminders.ts';
import type { Change, WriteOptions, Written } from '../service.ts';
import { insertIntoEach } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import { toCountRows } from '../store/task-counts.ts';
import { insertTasks, type Revision, selectTasks, updateTasks } from '../store/task-rows.ts';
import { findStaleBlocked } from './blocked.ts';
import { withIdempotencyKey } from './idempotency.ts';
import { type BeforeLock, Restart } from './lock-queue.ts';
import { withReminders } from './reminder-times.ts';

/** Entries with the same `unitId` are undone together. */
export interface UndoLinks {
  unitId?: string;
  undoOf?: number;
}

export interface TaskWrite extends Revision, UndoLinks {
  action: Action;
}

/** A change to a task's comment or attachment, or to a project or section. */
export interface ItemWrite extends UndoLinks {
  action: Action;
  item: Item;
  of: TaskRecord | { spaceId: string };
}

interface InsertOptions extends Pick<UndoLinks, 'unitId'> {
  commentsByUid?: ReadonlyMap<string, string[]>;
  /** Picks the tasks whose blockers may have no id yet. The caller must pass each of them to `link`. */
  linkLater?(task: TaskRecord): boolean;
}

export function spaceLock(spaceId: string): string {
  return `space:${spaceId}`;
}

export function newUnitId(): string {
  return randomUUIDv7();
}

/** One transaction of one caller. Tasks are written through it, so none is edited without its journal entry. */
export class TaskTransaction {
  readonly store: Store;
  readonly directory: Directory;
  readonly principal: Principal;
  readonly origin: EntryOrigin;
  readonly changedSpaceIds = new Set<string>();
  /** Stops growing once there are too many to announce. */
  readonly changedTaskIds = new Set<number>();
  readonly #review: WriteOptions['review'];
  readonly #beforeLock: BeforeLock | undefined;
  readonly #pendingReview: Change[] = [];
  #lockedSpaceIds: string[] = [];
  #hasEntries = false;

  constructor(
    store: Store,
    directory: Directory,
    principal: Principal,
    options: WriteOptions,
    beforeLock?: BeforeLock,
  ) {
    this.store = store;
    this.directory = directory;
    this.principal = principal;
    this.#review = options.review;
    this.#beforeLock = beforeLock;
    this.origin = {
      batchId: options.batchId ?? randomUUIDv7(),
      actorId: principal.person.id,
      via: options.via ?? (principal.scheme === 'bearer' ? 'hand' : 'key'),
      at: new Date().toISOString(),
    };
  }

  get now(): string {
    return this.origin.at;
  }

  get editor(): Editor {
    return { person: this.principal.person, now: this.now };
  }

  /** The batch that undoes this transaction. Null if there is nothing to undo. */
  get changeId(): string | null {
    return this.#hasEntries ? this.origin.batchId : null;
  }

  get lockedSpaceIds(): readonly string[] {
    return this.#lockedSpaceIds;
  }

  lock(name: string): Promise<void> {
    this.#beforeLock?.(name);
    return this.store.dialect.lock(this.store.db, name);
  }

  /**
   * Locks the spaces of these tasks, and the others named. One writer at a time in a space rules out cycles and
   * keeps undo exact. Call it once: it takes the locks in order, so that no deadlock can arise.
   */
  async lockSpaces(taskIds: readonly number[], otherSpaceIds: readonly string[] = []): Promise<void> {
    const tasks = await selectTasks(this.store, spaceIdsOf(this.principal), 'id', taskIds);
    const spaceIds = new Set([...tasks.map((task) => task.spaceId), ...otherSpaceIds]);
    this.#lockedSpaceIds = [...spaceIds].filter((spaceId) => findSpace(this.principal, spaceId)).sort();
    for (const spaceId of this.#lockedSpaceIds) await this.lock(spaceLock(spaceId));
    if (tasks.length === 0 || this.#lockedSpaceIds.length === this.principal.spaces.length) return;
    const locked = await selectTasks(this.store, spaceIdsOf(this.principal), 'id', taskIds);
    // A task moved while this waited, so the wrong lock is held.
    if (locked.some((task) => !this.#lockedSpaceIds.includes(task.spaceId))) throw new Restart();
  }

  /** Looks in the locked spaces, trash included. */
  async findTask(id: number): Promise<TaskRecord | undefined> {
    const [task] = await selectTasks(this.store, this.#lockedSpaceIds, 'id', [id]);
    return task;
  }

  async liveTask(id: number): Promise<TaskRecord> {
    const task = await this.findTask(id);
    if (!task || task.deletedAt !== null) throw notFound('Task', id);
    return task;
  }

  async insert(
    tasks: readonly UnsavedTask[],
    { commentsByUid, unitId, linkLater }: InsertOptions = {},
  ): Promise<TaskRecord[]> {
    const records = await insertTasks(
      this.store,
      tasks.map((task) => withReminders(null, task, this.origin)),
      commentsByUid,
    );
    await this.#recordCreation(linkLater ? records.filter((task) => !linkLater(task)) : records, unitId);
    return records;
  }

  /** Gives their blockers to tasks that were inserted with `linkLater`, and only then journals them. */
  async link(revisions: readonly Revision[], unitId?: string): Promise<void> {
    await updateTasks(this.store, revisions);
    await this.#recordCreation(
      revisions.map(({ after }) => after),
      unitId,
    );
  }

  /** Stores the writes, each with the next version, and returns the tasks. A task may appear once. */
  async save(writes: readonly TaskWrite[]): Promise<TaskRecord[]> {
    const stamped = writes.map((write) => ({
      ...write,
      after: {
        ...withReminders(write.before, write.after, this.origin),
        version: write.before.version + 1,
        updatedAt: this.now,
      },
    }));
    await updateTasks(this.store, stamped);
    const flipped = await this.#refreshBlocked(stamped);
    const completed = stamped.filter(({ action, undoOf }) => action === 'completed' && !undoOf);
    await queueUnblocked(
      this.store,
      this.origin,
      flipped,
      completed.map(({ after }) => after.id),
    );
    await this.#journal(stamped.map((write) => entryFor({ ...write, spaceId: write.after.spaceId })));
    return stamped.map((write) => write.after);
  }

  /** Journals a change that the caller has just stored. */
  async recordItemChange({ of, ...write }: ItemWrite): Promise<void> {
    const task = 'id' in of && 'title' in of ? of : null;
    await this.#journal([entryFor({ ...write, spaceId: of.spaceId, before: task, after: task })]);
  }

  /** Tells followers of changes that have no journal entry, and so no undo. */
  async recordInFeed(changes: readonly FeedChange[]): Promise<void> {
    this.#remember(changes);
    await addToFeed(this.store, changes);
  }

  #remember(changes: readonly FeedChange[]): void {
    for (const { spaceId, kind, itemId } of changes) {
      this.changedSpaceIds.add(spaceId);
      if (kind === 'task' && this.changedTaskIds.size <= maxListedTasks) this.changedTaskIds.add(itemId);
    }
  }

  recordFilterChange(id: number, isTombstone = false): Promise<void> {
    return this.recordInFeed([{ spaceId: this.principal.spaces[0].id, kind: 'filter', itemId: id, isTombstone }]);
  }

  review(): void {
    if (this.#pendingReview.length > 0) this.#review?.(this.#pendingReview);
  }

  async #recordCreation(tasks: readonly TaskRecord[], unitId?: string): Promise<void> {
    await this.#refreshBlocked(tasks.map((after) => ({ before: null, after })));
    await this.#journal(tasks.map((after) => entryFor({ action: 'created', spaceId: after.spaceId, after, unitId })));
  }

  /** Sets `blocked` wherever these stored writes change it, in their own `after` too. Returns the tasks that changed. */
  async #refreshBlocked(writes: readonly { before: TaskRecord | null; after: TaskRecord }[]): Promise<TaskRecord[]> {
    const stale = await findStaleBlocked(this.store, writes);
    if (stale.length === 0) return [];
    const revisions = stale.map((before) => ({ before, after: { ...before, blocked: !before.blocked } }));
    await updateTasks(this.store, revisions);
    await this.recordInFeed(stale.map(({ id, spaceId }) => ({ spaceId, kind: 'task', itemId: id })));
    const flipped = new Map(revisions.map(({ after }) => [after.id, after]));
    for (const { after } of writes) after.blocked = (flipped.get(after.id) ?? after).blocked;
    return [...flipped.values()];
  }

  async #journal(newEntries: readonly NewEntry[]): Promise<void> {
    const changes = newEntries.flatMap(feedChangesOf);
    const journal = newEntries.map((entry) => toEntryRow(this.origin, entry));
    await insertIntoEach(this.store, {
      journal,
      feed_entries: toFeedRows(changes),
      task_counts: toCountRows(newEntries),
    });
    this.#remember(changes);
    this.#hasEntries ||= newEntries.length > 0;
    if (this.#review) for (const entry of newEntries) this.#pendingReview.push(presentChange(this.principal, entry));
  }
}

function entryFor(entry: Pick<NewEntry, 'action' | 'spaceId' | 'after'> & Partial<NewEntry>): NewEntry {
  const { action, spaceId, after, before = null, item = null, undoOf = null, unitId = newUnitId() } = entry;
  return { unitId, spaceId, action, before, after, item, undoOf };
}

/** A comment or an attachment counts as a change to its task, and a section as a change to its project. */
function feedChangesOf({ spaceId, before, after, item }: NewEntry): FeedChange[] {
  if (!after) return item ? [{ spaceId, kind: 'project', itemId: item.projectId ?? item.id }] : [];
  const change = { spaceId, kind: 'task', itemId: after.id } as const;
  return before && before.spaceId !== spaceId
    ? [change, { ...change, spaceId: before.spaceId, isTombstone: true }]
    : [change];
}

/**
 * Calls `run` in a transaction, and tells the affected spaces once it has committed.
 * `run` may be rolled back and run again, so it must change nothing outside the database. It must not run queries in
 * parallel or go on after a database error: after a deadlock, SQL Server would commit those on their own.
 */
export async function write<Result>(
  deps: TaskDeps,
  principal: Principal,
  options: WriteOptions,
  run: (tx: TaskTransaction) => Promise<Result>,
): Promise<Written<Result>> {
  requireRight(principal, 'tasks:write');
  const { store, directory, lockQueue, live } = deps;
  const { tx, written } = await lockQueue.run((beforeLock) =>
    runTransaction(store.db, async (db) => {
      const tx = new TaskTransaction({ ...store, db }, directory, principal, options, beforeLock);
      const written = await withIdempotencyKey(tx, options.idempotency, async () => ({
        result: await run(tx),
        changeId: tx.changeId,
      }));
      tx.review();
      return { tx, written };
    }),
  );
  live.announce([...tx.changedSpaceIds], [...tx.changedTaskIds]);
  return written;
}
