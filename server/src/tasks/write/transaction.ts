import { randomUUIDv7 } from 'node:crypto';
import { notFound } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { runTransaction } from '../../db/transaction.ts';
import type { Directory } from '../../identity/directory.ts';
import { requireRight } from '../../identity/policy.ts';
import { findSpace, spaceIdsOf } from '../access.ts';
import type { TaskContext } from '../deps.ts';
import { type Authorship, appendEntries, type Entry, type Item, type NewEntry } from '../journal/entries.ts';
import { presentChange } from '../journal/history.ts';
import { maxListedTasks } from '../live-updates.ts';
import type { Change, WriteOptions, Written } from '../service.ts';
import type { Store } from '../store/tables.ts';
import { insertTasks, type Revision, selectTasks, updateTasks } from '../store/task-rows.ts';
import { type Approach, Restart } from './lock-queue.ts';
import { withReminders } from './reminder-times.ts';

/** Entries with the same `unitId` are undone together. */
interface Grouping {
  unitId?: string;
  undoOf?: number;
}

export interface Step extends Revision, Grouping {
  action: Action;
}

/** A change to a task's comment or attachment, or to a project. */
export interface ItemStep extends Grouping {
  action: Action;
  item: Item;
  of: TaskRecord | { spaceId: string };
}

export function spaceLock(spaceId: string): string {
  return `space:${spaceId}`;
}

export function newUnitId(): string {
  return randomUUIDv7();
}

/** One transaction of one caller. Tasks are written through it, so none changes without its journal entry. */
export class Work {
  readonly store: Store;
  readonly directory: Directory;
  readonly principal: Principal;
  readonly by: Authorship;
  readonly changedSpaceIds = new Set<string>();
  /** Stops growing once there are too many to announce. */
  readonly changedTaskIds = new Set<number>();
  readonly #review: WriteOptions['review'];
  readonly #approach: Approach | undefined;
  readonly #unreviewed: Change[] = [];
  #lockedSpaceIds: string[] = [];

  constructor(store: Store, directory: Directory, principal: Principal, options: WriteOptions, approach?: Approach) {
    this.store = store;
    this.directory = directory;
    this.principal = principal;
    this.#review = options.review;
    this.#approach = approach;
    this.by = {
      batchId: options.batchId ?? randomUUIDv7(),
      actorId: principal.person.id,
      via: options.via ?? (principal.scheme === 'bearer' ? 'hand' : 'key'),
      at: new Date().toISOString(),
    };
  }

  get now(): string {
    return this.by.at;
  }

  get lockedSpaceIds(): readonly string[] {
    return this.#lockedSpaceIds;
  }

  lock(name: string): Promise<void> {
    this.#approach?.(name);
    return this.store.dialect.lock(this.store.db, name);
  }

  /**
   * Waits its turn in the spaces that hold these tasks, and in the others named. One writer at a time in a space is what
   * keeps subtasks free of cycles and undo exact. Call it once: the locks are taken in order, so nobody deadlocks.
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

  async insert(tasks: readonly UnsavedTask[], commentsByUid?: ReadonlyMap<string, string[]>): Promise<TaskRecord[]> {
    const records = await insertTasks(
      this.store,
      tasks.map((task) => withReminders(null, task, this.by)),
      commentsByUid,
    );
    await this.#journal(records.map((after) => entryFor({ action: 'created', spaceId: after.spaceId, after })));
    return records;
  }

  /** Gives each task its next version, and answers with them as stored. A task may appear once. */
  async save(steps: readonly Step[]): Promise<TaskRecord[]> {
    const stamped = steps.map((step) => ({
      ...step,
      after: {
        ...withReminders(step.before, step.after, this.by),
        version: step.before.version + 1,
        updatedAt: this.now,
      },
    }));
    await updateTasks(this.store, stamped);
    await this.#journal(stamped.map((step) => entryFor({ ...step, spaceId: step.after.spaceId })));
    return stamped.map((step) => step.after);
  }

  /** Journals a change that the caller has just stored. */
  async note({ of, ...step }: ItemStep): Promise<void> {
    const task = 'id' in of && 'title' in of ? of : null;
    await this.#journal([entryFor({ ...step, spaceId: of.spaceId, before: task, after: task })]);
  }

  submitForReview(): void {
    if (this.#unreviewed.length > 0) this.#review?.(this.#unreviewed);
  }

  async #journal(newEntries: readonly NewEntry[]): Promise<void> {
    for (const entry of await appendEntries(this.store, this.by, newEntries)) this.#remember(entry);
  }

  #remember(entry: Entry): void {
    this.changedSpaceIds.add(entry.spaceId).add(entry.before?.spaceId ?? entry.spaceId);
    if (entry.after && this.changedTaskIds.size <= maxListedTasks) this.changedTaskIds.add(entry.after.id);
    if (this.#review) this.#unreviewed.push(presentChange(this.principal, entry));
  }
}

function entryFor(entry: Pick<NewEntry, 'action' | 'spaceId' | 'after'> & Partial<NewEntry>): NewEntry {
  const { action, spaceId, after, before = null, item = null, undoOf = null, unitId = newUnitId() } = entry;
  return { unitId, spaceId, action, before, after, item, undoOf };
}

function announce<Result>({ live }: TaskContext, work: Work, result: Result): Written<Result> {
  live.announce([...work.changedSpaceIds], [...work.changedTaskIds]);
  return { result, changeId: work.changedSpaceIds.size > 0 ? work.by.batchId : null };
}

/**
 * Runs `act` in a transaction, and tells the affected spaces once it has committed.
 * `act` may be rolled back and run again, so it must change nothing outside the database. It must not run queries in
 * parallel or go on after a database error: after a deadlock, SQL Server would commit those on their own.
 */
export async function write<Result>(
  context: TaskContext,
  principal: Principal,
  options: WriteOptions,
  act: (work: Work) => Promise<Result>,
): Promise<Written<Result>> {
  requireRight(principal, 'tasks:write');
  const { store, directory, lockLines } = context;
  const { work, result } = await lockLines.run((approach) =>
    runTransaction(store.db, async (db) => {
      const work = new Work({ ...store, db }, directory, principal, options, approach);
      const result = await act(work);
      work.submitForReview();
      return { work, result };
    }),
  );
  return announce(context, work, result);
}
