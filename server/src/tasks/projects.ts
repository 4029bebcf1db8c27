import { notFound, projectExists } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NewProject, Project } from '../../../core/src/api/schemas/tasks.ts';
import { nameKey } from '../../../core/src/tasks/search-terms.ts';
import { abilities, ownSpace, readableSpaceIds, requireOwnership, spaceIdsOf } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { insertRow } from './store/bulk.ts';
import { type ProjectRecord, selectProject, selectProjects } from './store/project-rows.ts';
import { selectTasks } from './store/task-rows.ts';
import { newUnitId, type TaskTransaction } from './write/transaction.ts';

function presentProject(principal: Principal, project: ProjectRecord): Project {
  return { id: project.id, spaceId: project.spaceId, name: project.name, can: abilities(principal, project) };
}

/** Separate from the space's lock, so that a long import blocks no edits. Take it after that one. */
export function lockProjects(tx: TaskTransaction, spaceId: string): Promise<void> {
  return tx.lock(`projects:${spaceId}`);
}

export async function projectNamed(
  tx: TaskTransaction,
  spaceId: string,
  name: string,
  exceptId?: number,
): Promise<ProjectRecord | undefined> {
  const projects = await selectProjects(tx.store, [spaceId]);
  return projects.find((project) => project.id !== exceptId && nameKey(project.name) === nameKey(name));
}

async function checkName(tx: TaskTransaction, spaceId: string, name: string, exceptId?: number): Promise<void> {
  const existing = await projectNamed(tx, spaceId, name, exceptId);
  if (!existing) return;
  throw projectExists(name, existing.id);
}

async function lockedProject(tx: TaskTransaction, id: number): Promise<ProjectRecord> {
  const seen = await selectProject(tx.store, spaceIdsOf(tx.principal), id);
  if (!seen) throw notFound('Project', id);
  await tx.lockSpaces([], [seen.spaceId]);
  await lockProjects(tx, seen.spaceId);
  const project = await selectProject(tx.store, [seen.spaceId], id);
  if (project?.deletedAt !== null) throw notFound('Project', id);
  return project;
}

export async function listProjects(deps: TaskDeps, principal: Principal, spaceId?: string): Promise<Project[]> {
  const projects = await selectProjects(deps.store, await readableSpaceIds(deps, principal, spaceId));
  return projects.map((project) => presentProject(principal, project));
}

/** The caller holds the projects' lock, and knows the name to be free. */
export async function insertProject(tx: TaskTransaction, spaceId: string, name: string): Promise<ProjectRecord> {
  const createdBy = tx.principal.person.id;
  const id = await insertRow(tx.store, 'projects', { space_id: spaceId, name, created_by: createdBy });
  await tx.recordItemChange({ action: 'projectAdded', item: { id, text: name }, of: { spaceId } });
  return { id, spaceId, name, createdBy, deletedAt: null };
}

export async function addProject(tx: TaskTransaction, { name, spaceId }: NewProject): Promise<Project> {
  const space = ownSpace(tx.principal, spaceId);
  await lockProjects(tx, space.id);
  await checkName(tx, space.id, name);
  return presentProject(tx.principal, await insertProject(tx, space.id, name));
}

export async function renameProject(tx: TaskTransaction, id: number, name: string): Promise<Project> {
  const project = await lockedProject(tx, id);
  if (name !== project.name) {
    await checkName(tx, project.spaceId, name, id);
    await tx.store.db.updateTable('projects').set({ name }).where('id', '=', id).execute();
    await tx.recordItemChange({
      action: 'projectRenamed',
      item: { id, text: name, formerText: project.name },
      of: project,
    });
  }
  return presentProject(tx.principal, { ...project, name });
}

export async function removeProject(tx: TaskTransaction, id: number): Promise<void> {
  const project = await lockedProject(tx, id);
  requireOwnership(tx.principal, project, `delete project ${id}`);
  const unitId = newUnitId();
  const tasks = await selectTasks(tx.store, [project.spaceId], 'project_id', [id]);
  await tx.save(tasks.map((before) => ({ action: 'updated', unitId, before, after: { ...before, projectId: null } })));
  await tx.store.db.updateTable('projects').set({ deleted_at: tx.now }).where('id', '=', id).execute();
  await tx.recordItemChange({ action: 'projectRemoved', unitId, item: { id, text: project.name }, of: project });
}
