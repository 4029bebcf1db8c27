import { projectExists, sectionExists } from '../api/errors.ts';
import type { Project, ProjectPatch, Section } from '../api/schemas/tasks.ts';
import { lastPosition, placeAmong } from '../tasks/position.ts';
import { nameKey } from '../tasks/search-terms.ts';
import { everything, type Prediction } from './prediction.ts';

function named<Row extends Project | Section>(rows: readonly Row[], name: string, exceptId?: number): Row | undefined {
  return rows.find((row) => row.id !== exceptId && nameKey(row.name) === nameKey(name));
}

function checkProjectName({ context }: Prediction, spaceId: string, name: string, exceptId?: number): void {
  const inSpace = context.rows.projects.filter((project) => project.spaceId === spaceId);
  const existing = named(inSpace, name, exceptId);
  if (existing) throw projectExists(name, existing.id);
}

export function addProject(
  prediction: Prediction,
  spaceId: string,
  name: string,
  boardColumns: Project['boardColumns'] = 'status',
): Project {
  checkProjectName(prediction, spaceId, name);
  return prediction.add('projects', { spaceId, name, archived: false, boardColumns, can: everything });
}

export function updateProject(prediction: Prediction, id: number, patch: ProjectPatch): void {
  const project = prediction.find('projects', id);
  if (project && patch.name) checkProjectName(prediction, project.spaceId, patch.name, id);
  prediction.set('projects', project, patch);
}

export function removeProject(prediction: Prediction, id: number): void {
  for (const task of prediction.tasksWhere(({ projectId }) => projectId === id)) {
    prediction.set('tasks', task, { projectId: null, sectionId: null });
  }
  for (const section of sectionsOf(prediction, id)) prediction.remove('sections', section.id);
  prediction.remove('projects', id);
}

export function sectionsOf({ context }: Prediction, projectId: number): Section[] {
  return context.rows.sections.filter((section) => section.projectId === projectId);
}

function checkSectionName(prediction: Prediction, projectId: number, name: string, exceptId?: number): void {
  const existing = named(sectionsOf(prediction, projectId), name, exceptId);
  if (existing) throw sectionExists(name, existing.id);
}

export function addSection(prediction: Prediction, projectId: number, name: string): void {
  const project = prediction.find('projects', projectId);
  if (!project) return;
  checkSectionName(prediction, projectId, name);
  const position = lastPosition(prediction.context.now);
  prediction.add('sections', { projectId, spaceId: project.spaceId, name, position });
}

export function renameSection(prediction: Prediction, id: number, name: string): void {
  const section = prediction.find('sections', id);
  if (section) checkSectionName(prediction, section.projectId, name, id);
  prediction.set('sections', section, { name });
}

export function moveSection(prediction: Prediction, id: number, afterId: number | null): void {
  const section = prediction.find('sections', id);
  const previous = prediction.find('sections', afterId);
  if (!section || (afterId !== null && !previous)) return;
  for (const [row, position] of placeAmong(sectionsOf(prediction, section.projectId), section, previous)) {
    prediction.set('sections', row, { position });
  }
}

export function removeSection(prediction: Prediction, id: number): void {
  for (const task of prediction.tasksWhere(({ sectionId }) => sectionId === id)) {
    prediction.set('tasks', task, { sectionId: null });
  }
  prediction.remove('sections', id);
}
