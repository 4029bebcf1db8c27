import { setImmediate as yieldToOthers } from 'node:timers/promises';
import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { isAfter } from '../../../../core/src/dates/days.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { applyPatch, blankTask } from '../../../../core/src/tasks/patch.ts';
import { lastPosition } from '../../../../core/src/tasks/position.ts';
import { nameKey } from '../../../../core/src/tasks/search-terms.ts';
import { ownSpace } from '../access.ts';
import { lockProjects } from '../projects.ts';
import type { ImportedTask, ImportOptions, ImportOutcome } from '../service.ts';
import { chunksOf, insertRows } from '../store/bulk.ts';
import { withIdempotencyKey } from './idempotency.ts';
import { findExisting, type ImportPlan, linkedUids, type PlannedTask, planImport } from './import-plan.ts';
import { type ProjectIds, prepareProjects } from './import-projects.ts';
import { isMember } from './references.ts';
import type { TaskTransaction } from './transaction.ts';

/** Small, so that the event loop is free every few milliseconds. */
const tasksPerPass = 200;

class Import {
  readonly #tx: TaskTransaction;
  readonly #spaceId: string;
  readonly #plan: ImportPlan;
  readonly #projectIds: ProjectIds;
  readonly #positions: Map<PlannedTask, string>;
  readonly #unlinked: TaskRecord[] = [];
  readonly #membership = new Map<string, Promise<boolean>>();

  constructor(tx: TaskTransaction, spaceId: string, plan: ImportPlan, projectIds: ProjectIds) {
    this.#tx = tx;
    this.#spaceId = spaceId;
    this.#plan = plan;
    this.#projectIds = projectIds;
    const inOrder = plan.levels.flat().sort((a, b) => (a.task.rank ?? a.index) - (b.task.rank ?? b.index));
    this.#positions = new Map(inOrder.map((planned) => [planned, lastPosition(tx.now)]));
  }

  /** The task as it will be stored, without any part that is refused. */
  async draft(planned: PlannedTask): Promise<UnsavedTask> {
    const { parentUid, blockerUids, project = '', section, rank, start = null, ...fields } = planned.task;
    const warn = (reason: Message): void => void this.#plan.warnings.push({ index: planned.index, reason });
    const home = this.#projectIds.get(nameKey(project));
    const sectionId = home?.sectionIds.get(nameKey(section ?? '')) ?? null;
    if (section && sectionId === null) {
      if (home)
        warn(
          msg('A project has at most {limit} sections, so its section became a label.', {
            limit: limits.sectionsPerProject,
          }),
        );
      fields.labels = [...(fields.labels ?? []), section].slice(0, limits.labelsPerTask);
    }
    const task = await this.#draftFields(fields, warn);
    const startsLate = start !== null && task.due !== null && isAfter(start, task.due, task.timeZone);
    if (startsLate) warn(msg('Not kept: the start date, which is after the due date.'));
    return {
      ...task,
      start: startsLate ? null : start,
      projectId: home?.id ?? null,
      sectionId,
      position: this.#positions.get(planned) as string,
    };
  }

  async #draftFields(task: ImportedTask, warn: (reason: Message) => void): Promise<UnsavedTask> {
    const { uid, timeZone, repeatStart, createdAt, completedAt, comments, ...patch } = task;
    const { principal, now } = this.#tx;
    if (patch.assigneeId && !(await this.#isMember(patch.assigneeId))) {
      warn(msg('Its assignee is not a member of the space, so it is unassigned.'));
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
      warn(msg('Its repeat was not kept ({reason}).', { reason: error.wording ?? error.message }));
      return applyPatch(blank, { ...patch, repeat: null, repeatAfterCompletion: false }, editor);
    }
  }

  async store(planned: readonly PlannedTask[], drafts: readonly UnsavedTask[]): Promise<void> {
    const { idsByUid, blockers } = this.#plan;
    const { store, principal, now } = this.#tx;
    const tasks = drafts.map((draft, index) => ({
      ...draft,
      parentId: idsByUid.get(planned[index]?.parentUid ?? '') ?? null,
    }));
    const texts = new Map(planned.map(({ task }) => [task.uid, task.comments?.map((comment) => comment.text) ?? []]));
    const linkLater = ({ uid }: TaskRecord): boolean => blockers.has(uid);
    const stored = await this.#tx.insert(tasks, { commentsByUid: texts, linkLater });
    for (const { uid, id } of stored) idsByUid.set(uid, id);
    this.#unlinked.push(...stored.filter(linkLater));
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

  /** Call it once every task has its id. */
  async linkBlockers(): Promise<void> {
    const { idsByUid, blockers } = this.#plan;
    const blockerIdsOf = ({ uid }: TaskRecord): number[] =>
      blockers.get(uid)?.flatMap((blockerUid) => idsByUid.get(blockerUid) ?? []) ?? [];
    for (const tasks of chunksOf(this.#unlinked, tasksPerPass)) {
      await this.#tx.link(tasks.map((before) => ({ before, after: { ...before, blockedBy: blockerIdsOf(before) } })));
    }
  }

  #isMember(personId: string): Promise<boolean> {
    return this.#membership.getOrInsertComputed(personId, () => isMember(this.#tx, this.#spaceId, personId));
  }
}

async function lock(tx: TaskTransaction, spaceId: string, tasks: readonly ImportedTask[]): Promise<void> {
  // An existing parent or blocker must not change meanwhile. Without one, edits in the space need not wait.
  if ((await findExisting(tx.store, spaceId, tasks.flatMap(linkedUids))).size > 0) await tx.lockSpaces([], [spaceId]);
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
  const fresh = plan.levels
    .flat()
    .sort((a, b) => a.index - b.index)
    .map(({ task }) => task);
  // A file that has been imported before must not bring back projects that were deleted since.
  const projectIds =
    plan.skipped.length > 0 && fresh.length === 0 ? new Map() : await prepareProjects(tx, spaceId, fresh, options);
  const job = new Import(tx, spaceId, plan, projectIds);
  let created = 0;
  for (const planned of plan.levels.flatMap((level) => [...chunksOf(level, tasksPerPass)])) {
    const drafts = await Promise.all(planned.map((task) => job.draft(task)));
    await (options.dryRun ? yieldToOthers() : job.store(planned, drafts));
    created += planned.length;
    options.onProgress?.(plan.skipped.length + created);
  }
  await job.linkBlockers();
  const warnings = plan.warnings.sort((a, b) => a.index - b.index);
  return {
    created,
    skipped: plan.skipped,
    warnings,
    changeId: tx.changeId,
  };
}

export function importTasks(
  tx: TaskTransaction,
  tasks: readonly ImportedTask[],
  options: ImportOptions,
): Promise<ImportOutcome> {
  return withIdempotencyKey(tx, options.dryRun ? undefined : options.idempotency, () => run(tx, tasks, options));
}
