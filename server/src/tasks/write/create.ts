import { randomUUID } from 'node:crypto';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { NewTask, Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { applyPatch, blankTask } from '../../../../core/src/tasks/patch.ts';
import { ownSpace, presentTask, spaceIdsOf } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { changesIn } from '../journal/history.ts';
import { readTask } from '../read/tasks.ts';
import type { WriteOptions, Written } from '../service.ts';
import { selectProject, selectProjects } from '../store/project-rows.ts';
import { selectTasks } from '../store/task-rows.ts';
import { withIdempotencyKey } from './idempotency.ts';
import { checkReferences } from './references.ts';
import { type TaskTransaction, write } from './transaction.ts';

/** A subtask takes its parent's space, project and section, and a task in a project takes that project's space. */
async function draft(
  { store, principal, now }: TaskTransaction,
  { uid = randomUUID(), ...task }: NewTask,
): Promise<UnsavedTask> {
  const spaceIds = spaceIdsOf(principal);
  const [parent] = task.parentId ? await selectTasks(store, spaceIds, 'id', [task.parentId]) : [];
  const home = parent ?? (task.projectId ? await selectProject(store, spaceIds, task.projectId) : undefined);
  const space = ownSpace(principal, task.spaceId ?? home?.spaceId);
  const editor = { person: principal.person, now };
  const { projectId = null, sectionId = null } = parent?.spaceId === space.id ? parent : {};
  return applyPatch({ ...blankTask(uid, space.id, editor), projectId, sectionId }, task, editor);
}

/** A task in the trash counts, so that a create that is sent twice does not bring it back. */
async function findByUid(tx: TaskTransaction, { spaceId, uid }: UnsavedTask): Promise<TaskRecord | undefined> {
  await tx.lock(`uid:${spaceId}:${uid}`);
  const tasks = await selectTasks(tx.store, [spaceId], 'uid', [uid]);
  return tasks.find((task) => task.deletedAt === null) ?? tasks[0];
}

async function insertAll(tx: TaskTransaction, tasks: readonly NewTask[]): Promise<TaskRecord[]> {
  const { store, principal } = tx;
  const projects = tasks.some((task) => task.projectId) ? await selectProjects(store, spaceIdsOf(principal)) : [];
  // Before drafting, which reads the parent. A task with no parent, project or blocker can conflict with nothing.
  await tx.lockSpaces(
    tasks.flatMap((task) => [task.parentId ?? [], task.blockedBy ?? []].flat()),
    projects.filter(({ id }) => tasks.some((task) => task.projectId === id)).map((project) => project.spaceId),
  );
  const drafts: UnsavedTask[] = [];
  for (const task of tasks) drafts.push(await draft(tx, task));
  const byUid = new Map<string, TaskRecord>();
  for (const task of drafts.filter((_, index) => tasks[index]?.uid)) {
    const existing = await findByUid(tx, task);
    if (existing) byUid.set(task.uid, existing);
  }
  const fresh = drafts.filter(({ uid }) => !byUid.has(uid));
  for (const task of fresh) await checkReferences(tx, null, task);
  for (const task of await tx.insert(fresh)) byUid.set(task.uid, task);
  return drafts.map(({ uid }) => byUid.get(uid) as TaskRecord);
}

export async function createTasks(
  deps: TaskDeps,
  principal: Principal,
  tasks: readonly NewTask[],
  { idempotencyKey, ...options }: WriteOptions & { idempotencyKey?: string } = {},
): Promise<Written<Task[]>> {
  if (idempotencyKey === undefined) {
    return write(deps, principal, options, async (tx) =>
      (await insertAll(tx, tasks)).map((task) => presentTask(principal, task)),
    );
  }
  const { result: first } = await write(deps, principal, options, (tx) =>
    withIdempotencyKey(tx, { key: idempotencyKey, fingerprint: JSON.stringify(tasks) }, async () => ({
      batchId: tx.origin.batchId,
      ids: (await insertAll(tx, tasks)).map((task) => task.id),
    })),
  );
  // The journal has the tasks as they were first answered, whatever has happened to them since.
  const changes = (await changesIn(deps, principal, [first.batchId])).get(first.batchId) ?? [];
  const result = first.ids.map(async (id) => {
    const created = changes.find((change) => change.task?.id === id)?.task;
    return created ?? presentTask(principal, await readTask(deps, principal, id, { trashed: true }));
  });
  return { result: await Promise.all(result), changeId: changes.length > 0 ? first.batchId : null };
}
