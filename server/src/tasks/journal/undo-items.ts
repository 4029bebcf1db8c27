import { limits } from '../../../../core/src/api/limits.ts';
import { requireOwnership } from '../access.ts';
import { setCommentText } from '../comments.ts';
import { lockProjects, projectNamed, setArchived, setSectionRemoved } from '../projects.ts';
import { sectionNamed, setSectionName } from '../sections.ts';
import { selectProject } from '../store/project-rows.ts';
import { selectSection, selectSections } from '../store/section-rows.ts';
import { stages } from '../store/task-columns.ts';
import { renameProject } from '../store/task-rows.ts';
import { findItem, type ItemKind, itemKinds, toggleItem } from '../task-items.ts';
import type { TaskTransaction } from '../write/transaction.ts';
import type { Entry, Item } from './entries.ts';
import { conflict } from './undo-conflicts.ts';

async function reverseTaskItemChange(
  tx: TaskTransaction,
  entry: Entry,
  item: Item,
  kind: ItemKind,
  unitId: string,
): Promise<void> {
  const taskId = entry.after?.id ?? 0;
  const task = await tx.findTask(taskId);
  if (task?.deletedAt !== null) throw conflict(`task ${taskId} has been moved or deleted since`, { taskId });
  const current = await findItem(tx, kind, task, item.id);
  const links = { unitId, undoOf: entry.id };
  if (entry.action === 'commentEdited') {
    if (current?.deletedAt !== null || current.text !== item.text)
      throw conflict('the comment has been edited or deleted since', { taskId });
    return setCommentText(tx, task, { id: item.id, text: item.formerText ?? '', formerText: item.text }, links);
  }
  const wasAdded = entry.action === kind.added;
  if (!current || (current.deletedAt === null) !== wasAdded) {
    throw conflict(`the ${kind.name.toLowerCase()} has been ${wasAdded ? 'deleted' : 'restored'} since`, { taskId });
  }
  await toggleItem(tx, kind, task, current, links);
}

async function hasLiveTasks(
  { store: { db, dialect } }: TaskTransaction,
  column: 'project_id' | 'section_id',
  id: number,
): Promise<boolean> {
  const tasks = db.selectFrom('tasks').select('id').where(column, '=', id).where('stage', '<', stages.trashed);
  return (await dialect.first(tasks, 1).executeTakeFirst()) !== undefined;
}

async function reverseProjectChange(tx: TaskTransaction, entry: Entry, item: Item, unitId: string): Promise<void> {
  await lockProjects(tx, entry.spaceId);
  const project = await selectProject(tx.store, [entry.spaceId], item.id);
  if (project?.name !== item.text || (project.deletedAt !== null) !== (entry.action === 'projectRemoved')) {
    throw conflict(`the project "${item.text}" has been renamed, deleted or restored since`);
  }
  const row = tx.store.db.updateTable('projects').where('id', '=', item.id);
  const change = { unitId, undoOf: entry.id, of: project, item };
  if (entry.action === 'projectArchived' || entry.action === 'projectUnarchived') {
    const wasArchived = entry.action === 'projectArchived';
    if (Boolean(project.archived) !== wasArchived)
      throw conflict(`the project "${item.text}" has been ${wasArchived ? 'brought back' : 'archived'} since`);
    return setArchived(tx, project, !wasArchived, { unitId, undoOf: entry.id });
  }
  if (entry.action !== 'projectRenamed') requireOwnership(tx.principal, project, `undo this for project ${item.id}`);

  if (entry.action === 'projectAdded') {
    if (await hasLiveTasks(tx, 'project_id', item.id))
      throw conflict(`the project "${item.text}" has been given tasks since`);
    if ((await selectSections(tx.store, [item.id])).length > 0)
      throw conflict(`the project "${item.text}" has been given sections since`);
    await row.set({ deleted_at: tx.now }).execute();
    return tx.recordItemChange({ ...change, action: 'projectRemoved' });
  }
  const name = item.formerText ?? item.text;
  if (await projectNamed(tx, entry.spaceId, name, item.id)) throw conflict(`another project is now called "${name}"`);
  await row.set({ deleted_at: null }).execute();
  await renameProject(tx.store, project, name);
  if (entry.action === 'projectRemoved') return tx.recordItemChange({ ...change, action: 'projectAdded' });
  return tx.recordItemChange({
    ...change,
    action: 'projectRenamed',
    item: { id: item.id, text: name, formerText: item.text },
  });
}

async function reverseSectionChange(tx: TaskTransaction, entry: Entry, item: Item, unitId: string): Promise<void> {
  await lockProjects(tx, entry.spaceId);
  const section = await selectSection(tx.store, [entry.spaceId], item.id);
  const wasRemoved = entry.action === 'sectionRemoved';
  if (section?.name !== item.text || (section.deletedAt !== null) !== wasRemoved) {
    throw conflict(`the section "${item.text}" has been renamed, deleted or restored since`);
  }
  const links = { unitId, undoOf: entry.id };
  if (entry.action === 'sectionAdded') {
    if (await hasLiveTasks(tx, 'section_id', item.id))
      throw conflict(`the section "${item.text}" has been given tasks since`);
    return setSectionRemoved(tx, section, true, links);
  }
  const name = item.formerText ?? item.text;
  const sections = await selectSections(tx.store, [section.projectId]);
  if (sectionNamed(sections, name, item.id)) throw conflict(`another section is now called "${name}"`);
  if (!wasRemoved) return setSectionName(tx, section, name, links);
  const project = await selectProject(tx.store, [entry.spaceId], section.projectId);
  if (project?.deletedAt !== null) throw conflict(`the project of the section "${name}" has been deleted since`);
  if (sections.length >= limits.sectionsPerProject) throw conflict(`its project now has ${sections.length} sections`);
  return setSectionRemoved(tx, section, false, links);
}

/** Reverses a change to a comment, an attachment, a project or a section. */
export function reverseItemChange(tx: TaskTransaction, entry: Entry, item: Item, unitId: string): Promise<void> {
  if (entry.action.startsWith('project')) return reverseProjectChange(tx, entry, item, unitId);
  if (entry.action.startsWith('section')) return reverseSectionChange(tx, entry, item, unitId);
  const kind = entry.action.startsWith('comment') ? itemKinds.comment : itemKinds.attachment;
  return reverseTaskItemChange(tx, entry, item, kind, unitId);
}
