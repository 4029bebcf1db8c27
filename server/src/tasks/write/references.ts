import { invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { TaskRecord, UnsavedTask } from '../../../../core/src/tasks/fields.ts';
import { ownSpace } from '../access.ts';
import { selectProject } from '../store/project-rows.ts';
import { levelsBelow, lineage } from '../store/task-tree.ts';
import type { Work } from './transaction.ts';

export async function isMember(work: Work, spaceId: string, personId: string): Promise<boolean> {
  if (personId === work.principal.person.id) return true;
  const members = await work.directory.members(ownSpace(work.principal, spaceId));
  return members.some((member) => member.id === personId);
}

async function checkProject(work: Work, spaceId: string, projectId: number): Promise<void> {
  const project = await selectProject(work.store, [spaceId], projectId);
  if (project?.deletedAt !== null) throw invalidInput(`projectId: the task's space has no project ${projectId}`);
}

async function checkParent(work: Work, before: TaskRecord | null, spaceId: string, parentId: number): Promise<void> {
  const parent = await work.findTask(parentId);
  if (parent?.spaceId !== spaceId || parent.deletedAt !== null) {
    throw invalidInput(`parentId: the task's space has no task ${parentId}`);
  }
  const above = await lineage(work.store, spaceId, [parentId]);
  if (before && above.has(before.id))
    throw invalidInput('parentId: a task cannot be under itself or one of its own subtasks');
  const below = before ? await levelsBelow(work.store, before) : [];
  if (above.size + below.length > limits.subtaskDepth) {
    throw invalidInput(`parentId: subtasks go at most ${limits.subtaskDepth} levels deep`);
  }
}

/** Refuses a project, parent or assignee from another space. Those that the task already had there are let be. */
export async function checkReferences(work: Work, before: TaskRecord | null, task: UnsavedTask): Promise<void> {
  const { spaceId, projectId, parentId, assigneeId } = task;
  const settled = before?.spaceId === spaceId ? before : undefined;
  if (projectId !== null && projectId !== settled?.projectId) await checkProject(work, spaceId, projectId);
  if (parentId !== null && parentId !== settled?.parentId) await checkParent(work, before, spaceId, parentId);
  if (assigneeId !== null && assigneeId !== settled?.assigneeId && !(await isMember(work, spaceId, assigneeId))) {
    throw invalidInput("assigneeId: that person is not a member of the task's space");
  }
}
