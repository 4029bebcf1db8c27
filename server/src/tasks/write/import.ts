import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { AppError } from '../../../../core/src/api/errors.ts';
import type { UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { applyPatch, blankTask } from '../../../../core/src/tasks/patch.ts';
import { nameKey } from '../../../../core/src/tasks/search-terms.ts';
import { ownSpace } from '../access.ts';
import { insertProject, lockProjects } from '../projects.ts';
import type { ImportedTask, ImportOptions, ImportOutcome } from '../service.ts';
import { chunksOf, insertRows } from '../store/bulk.ts';
import { selectProjects } from '../store/project-rows.ts';
import { withIdempotencyKey } from './idempotency.ts';
import { findExisting, type ImportPlan, type PlannedTask, planImport } from './import-plan.ts';
import { isMember } from './references.ts';
import type { TaskTransaction } from './transaction.ts';

/** Small, so that the event loop is free every few milliseconds. */
const tasksPerPass = 200;

class Import {
  readonly #tx: TaskTransaction;
  readonly #spaceId: string;
  readonly #plan: ImportPlan;
  readonly #projectIds: Map<string, number>;
  readonly #membership = new Map<string, Promise<boolean>>();

  constructor(tx: TaskTransaction, spaceId: string, plan: ImportPlan, projectIds: Map<string, number>) {
    this.#tx = tx;
    this.#spaceId = spaceId;
    this.#plan = plan;
    this.#projectIds = projectIds;
  }

  /** The task as it will be stored, without any part that is refused. */
  async draft({ index, task }: PlannedTask): Promise<UnsavedTask> {
    const { uid, parentUid, project, timeZone, repeatStart, createdAt, completedAt, comments, ...patch } = task;
    const { principal, now } = this.#tx;
    const warn = (reason: string): void => void this.#plan.warnings.push({ index, reason });
    if (patch.assigneeId && !(await this.#isMember(patch.assigneeId))) {
      warn('Its assignee is not a member of the space, so it is unassigned.');
      patch.assigneeId = null;
    }
    const editor = { person: { id: principal.person.id, timeZone: timeZone ?? principal.person.timeZone }, now };
    const blank = {
      ...blankTask(uid, this.#spaceId, editor),
      createdAt: createdAt ?? now,
      completedAt: completedAt ?? null,
    };
    try {
      const drafted = applyPatch(blank, patch, editor);
      if (drafted.repeat === null || repeatStart === undefined) return drafted;
      // A series that has already begun stays exactly as it was, also with its date cleared.
      return { ...drafted, repeatStart, due: patch.due ?? null };
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      warn(`Its repeat was not kept (${error.message}).`);
      return applyPatch(blank, { ...patch, repeat: null, repeatAfterCompletion: false }, editor);
    }
  }

  async store(planned: readonly PlannedTask[], drafts: readonly UnsavedTask[]): Promise<void> {
    const { idsByUid } = this.#plan;
    const { store, principal, now } = this.#tx;
    const linked: UnsavedTask[] = [];
    for (const [position, { task, parentUid }] of planned.entries()) {
      const projectId = task.project ? await this.#projectId(task.project) : null;
      linked.push({ ...(drafts[position] as UnsavedTask), projectId, parentId: idsByUid.get(parentUid ?? '') ?? null });
    }
    const texts = new Map(planned.map(({ task }) => [task.uid, task.comments?.map((comment) => comment.text) ?? []]));
    for (const { uid, id } of await this.#tx.insert(linked, { commentsByUid: texts })) idsByUid.set(uid, id);
    const comments = planned.flatMap(({ task }) =>
      (task.comments ?? []).map(({ text, createdAt = now }) => ({
        task_id: idsByUid.get(task.uid) as number,
        body: text,
        created_by: principal.person.id,
        created_at: createdAt,
      })),
    );
    await insertRows(store, 'comments', comments);
  }

  #isMember(personId: string): Promise<boolean> {
    return this.#membership.getOrInsertComputed(personId, () => isMember(this.#tx, this.#spaceId, personId));
  }

  async #projectId(name: string): Promise<number> {
    const id = this.#projectIds.get(nameKey(name)) ?? (await insertProject(this.#tx, this.#spaceId, name)).id;
    this.#projectIds.set(nameKey(name), id);
    return id;
  }
}

async function lock(tx: TaskTransaction, spaceId: string, tasks: readonly ImportedTask[]): Promise<void> {
  const parentUids = tasks.flatMap(({ parentUid }) => parentUid ?? []);
  // An existing parent must not be moved or deleted meanwhile. Without one, edits in the space need not wait.
  if ((await findExisting(tx.store, spaceId, parentUids)).size > 0) await tx.lockSpaces([], [spaceId]);
  // This also keeps two imports of one file from both finding its tasks new.
  await lockProjects(tx, spaceId);
}

async function run(
  tx: TaskTransaction,
  tasks: readonly ImportedTask[],
  options: ImportOptions,
): Promise<ImportOutcome> {
  const { id: spaceId } = ownSpace(tx.principal, options.spaceId);
  if (!options.dryRun) await lock(tx, spaceId, tasks);
  const plan = await planImport(tx.store, spaceId, tasks);
  const projects = await selectProjects(tx.store, [spaceId]);
  const job = new Import(tx, spaceId, plan, new Map(projects.map(({ name, id }) => [nameKey(name), id])));
  let created = 0;
  for (const planned of plan.levels.flatMap((level) => [...chunksOf(level, tasksPerPass)])) {
    const drafts = await Promise.all(planned.map((task) => job.draft(task)));
    await (options.dryRun ? yieldToOthers() : job.store(planned, drafts));
    created += planned.length;
    options.onProgress?.(plan.skipped.length + created);
  }
  const warnings = plan.warnings.sort((a, b) => a.index - b.index);
  return {
    created,
    skipped: plan.skipped,
    warnings,
    changeId: created > 0 && !options.dryRun ? tx.origin.batchId : null,
  };
}

export function importTasks(
  tx: TaskTransaction,
  tasks: readonly ImportedTask[],
  options: ImportOptions,
): Promise<ImportOutcome> {
  return withIdempotencyKey(tx, options.dryRun ? undefined : options.idempotency, () => run(tx, tasks, options));
}
