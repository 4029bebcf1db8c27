import { AppError, notFound } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NewProject, Project } from '../../../core/src/api/schemas/tasks.ts';
import { nameKey } from '../../../core/src/tasks/values.ts';
import { abilities, ownSpace, readableSpaceIds, requireOwnership, spaceIdsOf } from './access.ts';
import type { TaskContext } from './deps.ts';
import { insertRow } from './store/bulk.ts';
import { type ProjectRecord, selectProject, selectProjects } from './store/project-rows.ts';
import { selectTasks } from './store/task-rows.ts';
import { newUnitId, type Work } from './write/transaction.ts';

function presentProject(principal: Principal, project: ProjectRecord): Project {
  return { id: project.id, spaceId: project.spaceId, name: project.name, can: abilities(principal, project) };
}

/** Apart from the space's own lock, so that a long import holds up no edits. Take it after that one. */
export function lockProjects(work: Work, spaceId: string): Promise<void> {
  return work.lock(`projects:${spaceId}`);
}

export async function isNameTaken(work: Work, spaceId: string, name: string, exceptId?: number): Promise<boolean> {
  const projects = await selectProjects(work.store, [spaceId]);
  return projects.some((project) => project.id !== exceptId && nameKey(project.name) === nameKey(name));
}

async function checkName(work: Work, spaceId: string, name: string, exceptId?: number): Promise<void> {
  if (!(await isNameTaken(work, spaceId, name, exceptId))) return;
  throw new AppError('conflict', 'ProjectExists', `This space already has a project called "${name}".`);
}

async function lockedProject(work: Work, id: number): Promise<ProjectRecord> {
  const seen = await selectProject(work.store, spaceIdsOf(work.principal), id);
  if (!seen) throw notFound('Project', id);
  await work.lockSpaces([], [seen.spaceId]);
  await lockProjects(work, seen.spaceId);
  const project = await selectProject(work.store, [seen.spaceId], id);
  if (project?.deletedAt !== null) throw notFound('Project', id);
  return project;
}

export async function listProjects(context: TaskContext, principal: Principal, spaceId?: string): Promise<Project[]> {
  const projects = await selectProjects(context.store, await readableSpaceIds(context, principal, spaceId));
  return projects.map((project) => presentProject(principal, project));
}

/** The caller holds the projects' lock, and knows the name to be free. */
export async function insertProject(work: Work, spaceId: string, name: string): Promise<ProjectRecord> {
  const createdBy = work.principal.person.id;
  const id = await insertRow(work.store, 'projects', { space_id: spaceId, name, created_by: createdBy });
  await work.note({ action: 'projectAdded', item: { id, text: name }, of: { spaceId } });
  return { id, spaceId, name, createdBy, deletedAt: null };
}

export async function addProject(work: Work, { name, spaceId }: NewProject): Promise<Project> {
  const space = ownSpace(work.principal, spaceId);
  await lockProjects(work, space.id);
  await checkName(work, space.id, name);
  return presentProject(work.principal, await insertProject(work, space.id, name));
}

export async function renameProject(work: Work, id: number, name: string): Promise<Project> {
  const project = await lockedProject(work, id);
  if (name !== project.name) {
    await checkName(work, project.spaceId, name, id);
    await work.store.db.updateTable('projects').set({ name }).where('id', '=', id).execute();
    await work.note({ action: 'projectRenamed', item: { id, text: name, formerText: project.name }, of: project });
  }
  return presentProject(work.principal, { ...project, name });
}

export async function removeProject(work: Work, id: number): Promise<void> {
  const project = await lockedProject(work, id);
  requireOwnership(work.principal, project, `delete project ${id}`);
  const unitId = newUnitId();
  const tasks = await selectTasks(work.store, [project.spaceId], 'project_id', [id]);
  await work.save(
    tasks.map((before) => ({ action: 'updated', unitId, before, after: { ...before, projectId: null } })),
  );
  await work.store.db.updateTable('projects').set({ deleted_at: work.now }).where('id', '=', id).execute();
  await work.note({ action: 'projectRemoved', unitId, item: { id, text: project.name }, of: project });
}
