import { limits } from '../../../../core/src/api/limits.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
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
  if (task?.deletedAt !== null)
    throw conflict(msg('task {taskId} has been moved or deleted since', { taskId }), { taskId });
  const current = await findItem(tx, kind, task, item.id);
  const links = { unitId, undoOf: entry.id };
  if (entry.action === 'commentEdited') {
    if (current?.deletedAt !== null || current.text !== item.text)
      throw conflict(msg('the comment has been edited or deleted since'), { taskId });
    return setCommentText(tx, task, { id: item.id, text: item.formerText ?? '', formerText: item.text }, links);
  }
  const wasAdded = entry.action === kind.added;
  if (!current || (current.deletedAt === null) !== wasAdded) {
    throw conflict(
      wasAdded
        ? msg('the {kind, select, Comment {comment} other {attachment}} has been deleted since', { kind: kind.name })
        : msg('the {kind, select, Comment {comment} other {attachment}} has been restored since', { kind: kind.name }),
      { taskId },
    );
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
    throw conflict(msg('the project "{name}" has been renamed, deleted or restored since', { name: item.text }));
  }
  const row = tx.store.db.updateTable('projects').where('id', '=', item.id);
  const change = { unitId, undoOf: entry.id, of: project, item };
  if (entry.action === 'projectArchived' || entry.action === 'projectUnarchived') {
    const wasArchived = entry.action === 'projectArchived';
    if (Boolean(project.archived) !== wasArchived)
      throw conflict(
        wasArchived
          ? msg('the project "{name}" has been brought back since', { name: item.text })
          : msg('the project "{name}" has been archived since', { name: item.text }),
      );
    return setArchived(tx, project, !wasArchived, { unitId, undoOf: entry.id });
  }
  if (entry.action !== 'projectRenamed')
    requireOwnership(tx.principal, project, msg('undo this for project {id}', { id: item.id }));

  if (entry.action === 'projectAdded') {
    if (await hasLiveTasks(tx, 'project_id', item.id))
      throw conflict(msg('the project "{name}" has been given tasks since', { name: item.text }));
    if ((await selectSections(tx.store, [item.id])).length > 0)
      throw conflict(msg('the project "{name}" has been given sections since', { name: item.text }));
    await row.set({ deleted_at: tx.now }).execute();
    return tx.recordItemChange({ ...change, action: 'projectRemoved' });
  }
  const name = item.formerText ?? item.text;
  if (await projectNamed(tx, entry.spaceId, name, item.id))
    throw conflict(msg('another project is now called "{name}"', { name }));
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
    throw conflict(msg('the section "{name}" has been renamed, deleted or restored since', { name: item.text }));
  }
  const links = { unitId, undoOf: entry.id };
  if (entry.action === 'sectionAdded') {
    if (await hasLiveTasks(tx, 'section_id', item.id))
      throw conflict(msg('the section "{name}" has been given tasks since', { name: item.text }));
    return setSectionRemoved(tx, section, true, links);
  }
  const name = item.formerText ?? item.text;
  const sections = await selectSections(tx.store, [section.projectId]);
  if (sectionNamed(sections, name, item.id)) throw conflict(msg('another section is now called "{name}"', { name }));
  if (!wasRemoved) return setSectionName(tx, section, name, links);
  const project = await selectProject(tx.store, [entry.spaceId], section.projectId);
  if (project?.deletedAt !== null)
    throw conflict(msg('the project of the section "{name}" has been deleted since', { name }));
  if (sections.length >= limits.sectionsPerProject)
    throw conflict(msg('its project now has {count} sections', { count: sections.length }));
  return setSectionRemoved(tx, section, false, links);
}

/** Reverses a change to a comment, an attachment, a project or a section. */
export function reverseItemChange(tx: TaskTransaction, entry: Entry, item: Item, unitId: string): Promise<void> {
  if (entry.action.startsWith('project')) return reverseProjectChange(tx, entry, item, unitId);
  if (entry.action.startsWith('section')) return reverseSectionChange(tx, entry, item, unitId);
  const kind = entry.action.startsWith('comment') ? itemKinds.comment : itemKinds.attachment;
  return reverseTaskItemChange(tx, entry, item, kind, unitId);
}
