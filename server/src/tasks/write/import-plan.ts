import { limits } from '../../../../core/src/api/limits.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { linksInCycles } from '../../../../core/src/tasks/dependencies.ts';
import type { ImportedTask, ImportOutcome } from '../service.ts';
import { forKeys } from '../store/bulk.ts';
import type { Store } from '../store/tables.ts';
import { stages } from '../store/task-columns.ts';
import { ancestorsOf } from '../store/task-tree.ts';

export interface PlannedTask {
  index: number;
  task: ImportedTask;
  parentUid: string | undefined;
}

export interface ImportPlan extends Pick<ImportOutcome, 'skipped' | 'warnings'> {
  /** Top-level tasks, then their subtasks, and so on, so that a parent is stored before it is needed. */
  levels: PlannedTask[][];
  /** The tasks that the space already holds. */
  idsByUid: Map<string, number>;
  /** The blockers of each new task that has some, without those that are missing or would close a cycle. */
  blockers: Map<string, string[]>;
}

/** The ids of the space's live tasks with these uids. */
export async function findExisting(
  { db }: Store,
  spaceId: string,
  uids: readonly string[],
): Promise<Map<string, number>> {
  const live = db
    .selectFrom('tasks')
    .select(['uid', 'id'])
    .where('space_id', '=', spaceId)
    .where('stage', '<', stages.trashed);
  const rows = await forKeys([...new Set(uids)], (chunk) => live.where('uid', 'in', chunk).execute());
  return new Map(rows.map(({ uid, id }) => [uid, id]));
}

async function existingDepths(
  store: Store,
  spaceId: string,
  idsByUid: [string, number][],
): Promise<Map<string, number>> {
  const parents = await ancestorsOf(
    store,
    spaceId,
    idsByUid.map(([, id]) => id),
  );
  function depthOf(id: number): number {
    const parentId = parents.get(id);
    return parentId ? 1 + depthOf(parentId) : 0;
  }
  return new Map(idsByUid.map(([uid, id]) => [uid, depthOf(id)]));
}

/** The uids of a task's parent and blockers. */
export function linkedUids({ parentUid, blockerUids = [] }: ImportedTask): string[] {
  return parentUid ? [parentUid, ...blockerUids] : blockerUids;
}

/** A stored task waits for no new one, so only new tasks can form a cycle. */
function planBlockers({ idsByUid, blockers, warnings }: ImportPlan, fresh: ReadonlyMap<string, PlannedTask>): void {
  for (const { index, task } of fresh.values()) {
    if (!task.blockerUids) continue;
    const wanted = [...new Set(task.blockerUids)];
    const found = wanted.filter((uid) => fresh.has(uid) || idsByUid.has(uid));
    if (found.length < wanted.length)
      warnings.push({ index, reason: msg('Not kept: a dependency on a task that was not found.') });
    if (found.length > limits.blockersPerTask)
      warnings.push({
        index,
        reason: msg('Only the first {limit} dependencies are kept.', { limit: limits.blockersPerTask }),
      });
    if (found.length > 0) blockers.set(task.uid, found.slice(0, limits.blockersPerTask));
  }
  for (const [uid, blockerUid] of linksInCycles(blockers)) {
    blockers.set(uid, blockers.get(uid)?.filter((other) => other !== blockerUid) ?? []);
    warnings.push({
      index: fresh.get(uid)?.index ?? 0,
      reason: msg('Not kept: a dependency that would make a cycle.'),
    });
  }
}

/** Sorts out which tasks are new, and in what order they can be stored. */
export async function planImport(store: Store, spaceId: string, tasks: readonly ImportedTask[]): Promise<ImportPlan> {
  const uids = tasks.flatMap((task) => [task.uid, ...linkedUids(task)]);
  const idsByUid = await findExisting(store, spaceId, uids);
  const plan: ImportPlan = { levels: [], idsByUid, blockers: new Map(), skipped: [], warnings: [] };
  const fresh = new Map<string, PlannedTask>();
  for (const [index, task] of tasks.entries()) {
    if (idsByUid.has(task.uid)) plan.skipped.push({ index, reason: msg('It has been imported before.') });
    else if (fresh.has(task.uid)) plan.skipped.push({ index, reason: msg('It repeats an earlier task in the file.') });
    else fresh.set(task.uid, { index, task, parentUid: task.parentUid });
  }
  planBlockers(plan, fresh);
  const parentUids = new Set(fresh.values().map((planned) => planned.parentUid));
  const depths = await existingDepths(
    store,
    spaceId,
    [...idsByUid].filter(([uid]) => parentUids.has(uid)),
  );

  function place(planned: PlannedTask): void {
    const parentDepth = planned.parentUid === undefined ? -1 : depths.get(planned.parentUid);
    const problem = problemWithParent(parentDepth, fresh.has(planned.parentUid ?? ''));
    if (problem) {
      plan.warnings.push({ index: planned.index, reason: msg('{problem}, so it is not a subtask.', { problem }) });
      planned.parentUid = undefined;
    }
    const depth = problem ? 0 : (parentDepth ?? -1) + 1;
    depths.set(planned.task.uid, depth);
    plan.levels[depth] ??= [];
    plan.levels[depth].push(planned);
  }

  for (const start of fresh.values()) {
    // Walks up the parents without recursion, since a file may chain any number of tasks.
    const unplaced = new Set<PlannedTask>();
    let next: PlannedTask | undefined = start;
    while (next && !depths.has(next.task.uid) && !unplaced.has(next)) {
      unplaced.add(next);
      next = fresh.get(next.parentUid ?? '');
    }
    for (const planned of [...unplaced].reverse()) place(planned);
  }
  plan.levels = plan.levels.filter(Boolean).map((level) => level.sort((a, b) => a.index - b.index));
  return plan;
}

function problemWithParent(parentDepth: number | undefined, isInFile: boolean): Message | undefined {
  if (parentDepth === undefined) return isInFile ? msg('Its parents form a circle') : msg('Its parent was not found');
  return parentDepth >= limits.subtaskDepth
    ? msg('Subtasks go at most {limit} levels deep', { limit: limits.subtaskDepth })
    : undefined;
}
