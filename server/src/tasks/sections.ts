import { invalidInput, notFound, sectionExists } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Section } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { lastPosition, placeAmong } from '../../../core/src/tasks/position.ts';
import { nameKey } from '../../../core/src/tasks/search-terms.ts';
import { readableSpaceIds, spaceIdsOf } from './access.ts';
import type { TaskDeps } from './deps.ts';
import { lockedProject, lockProjects, setSectionRemoved } from './projects.ts';
import { insertRow } from './store/bulk.ts';
import { type ProjectRecord, selectProjects } from './store/project-rows.ts';
import { selectSection, selectSections } from './store/section-rows.ts';
import { selectTasks } from './store/task-rows.ts';
import { newUnitId, type TaskTransaction, type UndoLinks } from './write/transaction.ts';

export async function listSections(
  deps: TaskDeps,
  principal: Principal,
  { projectId, spaceId }: { projectId?: number; spaceId?: string },
): Promise<Section[]> {
  const projects = await selectProjects(deps.store, await readableSpaceIds(deps, principal, spaceId));
  const ids = projects.map((project) => project.id);
  if (projectId && !ids.includes(projectId)) throw notFound('Project', projectId);
  return selectSections(deps.store, projectId ? [projectId] : ids);
}

export function sectionNamed(sections: readonly Section[], name: string, exceptId?: number): Section | undefined {
  return sections.find((section) => section.id !== exceptId && nameKey(section.name) === nameKey(name));
}

function checkName(sections: readonly Section[], name: string, exceptId?: number): void {
  const existing = sectionNamed(sections, name, exceptId);
  if (existing) throw sectionExists(name, existing.id);
}

/** The section, and all those of its project. */
async function lockedSection(tx: TaskTransaction, id: number): Promise<[Section, Section[]]> {
  const seen = await selectSection(tx.store, spaceIdsOf(tx.principal), id);
  if (!seen) throw notFound('Section', id);
  await tx.lockSpaces([], [seen.spaceId]);
  await lockProjects(tx, seen.spaceId);
  const sections = await selectSections(tx.store, [seen.projectId]);
  const section = sections.find((each) => each.id === id);
  if (!section) throw notFound('Section', id);
  return [section, sections];
}

/** The caller holds the projects' lock, and knows that the name is free and that there is room. */
export async function insertSection(
  tx: TaskTransaction,
  { id: projectId, spaceId }: Pick<ProjectRecord, 'id' | 'spaceId'>,
  name: string,
  unitId?: string,
): Promise<Section> {
  const position = lastPosition(tx.now);
  const id = await insertRow(tx.store, 'sections', { project_id: projectId, space_id: spaceId, name, position });
  await tx.recordItemChange({ action: 'sectionAdded', unitId, item: { id, text: name, projectId }, of: { spaceId } });
  return { id, projectId, spaceId, name, position };
}

export async function addSection(tx: TaskTransaction, projectId: number, name: string): Promise<Section> {
  const project = await lockedProject(tx, projectId);
  const sections = await selectSections(tx.store, [projectId]);
  checkName(sections, name);
  if (sections.length >= limits.sectionsPerProject) {
    throw invalidInput(msg('A project can have at most {limit} sections.', { limit: limits.sectionsPerProject }));
  }
  return insertSection(tx, project, name);
}

export async function setSectionName(
  tx: TaskTransaction,
  { id, name: formerText, projectId, spaceId }: Section,
  name: string,
  links: UndoLinks = {},
): Promise<void> {
  await tx.store.db.updateTable('sections').set({ name }).where('id', '=', id).execute();
  const item = { id, text: name, formerText, projectId };
  await tx.recordItemChange({ ...links, action: 'sectionRenamed', item, of: { spaceId } });
}

export async function renameSection(tx: TaskTransaction, id: number, name: string): Promise<Section> {
  const [section, sections] = await lockedSection(tx, id);
  checkName(sections, name, id);
  if (name !== section.name) await setSectionName(tx, section, name);
  return { ...section, name };
}

export async function moveSection(tx: TaskTransaction, id: number, afterId: number | null): Promise<Section> {
  const [section, sections] = await lockedSection(tx, id);
  const previous = sections.find((each) => each.id === afterId && each !== section);
  if (afterId !== null && !previous)
    throw invalidInput(msg('afterId: the project has no other section {afterId}', { afterId }));
  const positions = placeAmong(sections, section, previous);
  for (const [moved, position] of positions) {
    await tx.store.db.updateTable('sections').set({ position }).where('id', '=', moved.id).execute();
  }
  await tx.recordInFeed([{ spaceId: section.spaceId, kind: 'project', itemId: section.projectId }]);
  return { ...section, position: positions.get(section) as string };
}

export async function removeSection(tx: TaskTransaction, id: number): Promise<void> {
  const [section] = await lockedSection(tx, id);
  const unitId = newUnitId();
  const tasks = await selectTasks(tx.store, [section.spaceId], 'section_id', [id]);
  await tx.save(tasks.map((before) => ({ action: 'updated', unitId, before, after: { ...before, sectionId: null } })));
  await setSectionRemoved(tx, section, true, { unitId });
}
