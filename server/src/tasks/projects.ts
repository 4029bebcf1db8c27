import { notFound, projectExists } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NewProject, Project, ProjectPatch, Section } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { nameKey } from '../../../core/src/tasks/search-terms.ts';
import { abilities, ownSpace, readableSpaceIds, requireOwnership, spaceIdsOf } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { insertRow } from './store/bulk.ts';
import { type ProjectRecord, selectProject, selectProjects } from './store/project-rows.ts';
import { selectSections } from './store/section-rows.ts';
import { renameProject, selectTasks } from './store/task-rows.ts';
import { newUnitId, type TaskTransaction, type UndoLinks } from './write/transaction.ts';

export function presentProject(principal: Principal, project: ProjectRecord): Project {
  const { id, spaceId, name, archived, boardColumns } = project;
  return { id, spaceId, name, archived: archived === 1, boardColumns, can: abilities(principal, project) };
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

export async function checkProjectName(
  tx: TaskTransaction,
  spaceId: string,
  name: string,
  exceptId?: number,
): Promise<void> {
  const existing = await projectNamed(tx, spaceId, name, exceptId);
  if (!existing) return;
  throw projectExists(name, existing.id);
}

export async function lockedProject(tx: TaskTransaction, id: number): Promise<ProjectRecord> {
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
export async function insertProject(
  tx: TaskTransaction,
  spaceId: string,
  name: string,
  { boardColumns = 'status', unitId }: Pick<ProjectPatch, 'boardColumns'> & { unitId?: string } = {},
): Promise<ProjectRecord> {
  const createdBy = tx.principal.person.id;
  const id = await insertRow(tx.store, 'projects', {
    space_id: spaceId,
    name,
    board_columns: boardColumns,
    created_by: createdBy,
  });
  await tx.recordItemChange({ action: 'projectAdded', unitId, item: { id, text: name }, of: { spaceId } });
  return { id, spaceId, name, archived: 0, boardColumns, createdBy, deletedAt: null };
}

export async function addProject(tx: TaskTransaction, { name, spaceId }: NewProject): Promise<Project> {
  const space = ownSpace(tx.principal, spaceId);
  await lockProjects(tx, space.id);
  await checkProjectName(tx, space.id, name);
  return presentProject(tx.principal, await insertProject(tx, space.id, name));
}

export async function setArchived(
  tx: TaskTransaction,
  project: ProjectRecord,
  isArchived: boolean,
  links: UndoLinks = {},
): Promise<void> {
  await tx.store.db
    .updateTable('projects')
    .set({ archived: isArchived ? 1 : 0 })
    .where('id', '=', project.id)
    .execute();
  const action = isArchived ? 'projectArchived' : 'projectUnarchived';
  await tx.recordItemChange({ ...links, action, item: { id: project.id, text: project.name }, of: project });
}

export async function updateProject(tx: TaskTransaction, id: number, patch: ProjectPatch): Promise<Project> {
  const project = await lockedProject(tx, id);
  const before = presentProject(tx.principal, project);
  const { name = before.name, archived = before.archived, boardColumns = before.boardColumns } = patch;
  const row = tx.store.db.updateTable('projects').where('id', '=', id);
  if (name !== before.name) {
    await checkProjectName(tx, project.spaceId, name, id);
    await renameProject(tx.store, project, name);
    await tx.recordItemChange({
      action: 'projectRenamed',
      item: { id, text: name, formerText: before.name },
      of: project,
    });
  }
  if (archived !== before.archived) await setArchived(tx, { ...project, name }, archived);
  if (boardColumns !== before.boardColumns) {
    await row.set({ board_columns: boardColumns }).execute();
    await tx.recordInFeed([{ spaceId: project.spaceId, kind: 'project', itemId: id }]);
  }
  return { ...before, name, archived, boardColumns };
}

/** Removes a section that has no tasks, or restores a removed one. Emptying the trash deletes it for good. */
export async function setSectionRemoved(
  tx: TaskTransaction,
  { id, name, projectId, spaceId }: Section,
  isRemoved: boolean,
  links: UndoLinks,
): Promise<void> {
  await tx.store.db
    .updateTable('sections')
    .set({ deleted_at: isRemoved ? tx.now : null })
    .where('id', '=', id)
    .execute();
  const action = isRemoved ? 'sectionRemoved' : 'sectionAdded';
  await tx.recordItemChange({ ...links, action, item: { id, text: name, projectId }, of: { spaceId } });
}

export async function removeProject(tx: TaskTransaction, id: number): Promise<void> {
  const project = await lockedProject(tx, id);
  requireOwnership(tx.principal, project, msg('delete project {id}', { id }));
  const unitId = newUnitId();
  const tasks = await selectTasks(tx.store, [project.spaceId], 'project_id', [id]);
  await tx.save(
    tasks.map((before) => ({
      action: 'updated',
      unitId,
      before,
      after: { ...before, projectId: null, sectionId: null },
    })),
  );
  for (const section of await selectSections(tx.store, [id])) await setSectionRemoved(tx, section, true, { unitId });
  await tx.store.db.updateTable('projects').set({ deleted_at: tx.now }).where('id', '=', id).execute();
  await tx.recordItemChange({ action: 'projectRemoved', unitId, item: { id, text: project.name }, of: project });
}
