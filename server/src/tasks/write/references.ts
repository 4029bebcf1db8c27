import { invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { dependencyCycle } from '../../../../core/src/tasks/dependencies.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { ownSpace } from '../access.ts';
import { selectProject } from '../store/project-rows.ts';
import { selectSection } from '../store/section-rows.ts';
import { makesCycle } from '../store/task-blockers.ts';
import { selectTasks } from '../store/task-rows.ts';
import { ancestorsOf, subtaskLevels } from '../store/task-tree.ts';
import type { TaskTransaction } from './transaction.ts';

export async function isMember(tx: TaskTransaction, spaceId: string, personId: string): Promise<boolean> {
  if (personId === tx.principal.person.id) return true;
  const members = await tx.directory.members(ownSpace(tx.principal, spaceId));
  return members.some((member) => member.id === personId);
}

async function checkProject(tx: TaskTransaction, spaceId: string, projectId: number): Promise<void> {
  const project = await selectProject(tx.store, [spaceId], projectId);
  if (project?.deletedAt !== null)
    throw invalidInput(msg("projectId: the task's space has no project {projectId}", { projectId }));
}

async function checkSection(tx: TaskTransaction, task: UnsavedTask, sectionId: number): Promise<void> {
  const section = await selectSection(tx.store, [task.spaceId], sectionId);
  if (section?.deletedAt === null && section.projectId === task.projectId) return;
  throw invalidInput(msg("sectionId: the task's project has no section {sectionId}", { sectionId }));
}

/** A blocker that it had already may be in the trash. */
async function checkBlockers(tx: TaskTransaction, before: TaskRecord | null, task: UnsavedTask): Promise<void> {
  const added = task.blockedBy.filter((id) => !before?.blockedBy.includes(id));
  if (added.length === 0) return;
  const found = await selectTasks(tx.store, [task.spaceId], 'id', added);
  const missing = added.find((id) => !found.some((blocker) => blocker.id === id && blocker.deletedAt === null));
  if (before && added.includes(before.id)) throw dependencyCycle();
  if (missing) throw invalidInput(msg("blockedBy: the task's space has no task {missing}", { missing }));
  if (before && (await makesCycle(tx.store, { id: before.id, spaceId: task.spaceId }, added))) throw dependencyCycle();
}

async function checkParent(
  tx: TaskTransaction,
  before: TaskRecord | null,
  spaceId: string,
  parentId: number,
): Promise<void> {
  const parent = await tx.findTask(parentId);
  if (parent?.spaceId !== spaceId || parent.deletedAt !== null) {
    throw invalidInput(msg("parentId: the task's space has no task {parentId}", { parentId }));
  }
  const above = await ancestorsOf(tx.store, spaceId, [parentId]);
  if (before && above.has(before.id))
    throw invalidInput(msg('parentId: a task cannot be under itself or one of its own subtasks'));
  const below = before ? await subtaskLevels(tx.store, [before]) : [];
  if (above.size + below.length > limits.subtaskDepth) {
    throw invalidInput(msg('parentId: subtasks go at most {limit} levels deep', { limit: limits.subtaskDepth }));
  }
}

/** Refuses a project, section, parent, blocker or assignee from elsewhere. References that have not changed are not checked. */
export async function checkReferences(
  tx: TaskTransaction,
  before: TaskRecord | null,
  task: UnsavedTask,
): Promise<void> {
  const { spaceId, projectId, sectionId, parentId, assigneeId } = task;
  const unchanged = before?.spaceId === spaceId ? before : undefined;
  if (projectId !== null && projectId !== unchanged?.projectId) await checkProject(tx, spaceId, projectId);
  if (sectionId !== null && (sectionId !== unchanged?.sectionId || projectId !== unchanged.projectId))
    await checkSection(tx, task, sectionId);
  await checkBlockers(tx, before, task);
  if (parentId !== null && parentId !== unchanged?.parentId) await checkParent(tx, before, spaceId, parentId);
  if (assigneeId !== null && assigneeId !== unchanged?.assigneeId && !(await isMember(tx, spaceId, assigneeId))) {
    throw invalidInput(msg("assigneeId: that person is not a member of the task's space"));
  }
}
