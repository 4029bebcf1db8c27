import { requireOwnership } from '../access.ts';
import { isNameTaken, lockProjects } from '../projects.ts';
import { selectProject } from '../store/project-rows.ts';
import { stages } from '../store/task-columns.ts';
import { findPart, type PartKind, partKinds, togglePart } from '../task-items.ts';
import type { Work } from '../write/transaction.ts';
import type { Entry, Item } from './entries.ts';
import { conflict } from './undo-conflicts.ts';

async function reversePartChange(work: Work, entry: Entry, item: Item, kind: PartKind, unitId: string): Promise<void> {
  const taskId = entry.after?.id ?? 0;
  const task = await work.findTask(taskId);
  if (task?.deletedAt !== null) throw conflict(`task ${taskId} has been moved or deleted since`, { taskId });
  const part = await findPart(work, kind, task, item.id);
  const wasAdded = entry.action === kind.added;
  if (!part || (part.deletedAt === null) !== wasAdded) {
    throw conflict(`the ${kind.name.toLowerCase()} has been ${wasAdded ? 'deleted' : 'restored'} since`, { taskId });
  }
  await togglePart(work, kind, task, part, { unitId, undoOf: entry.id });
}

async function hasLiveTasks({ store: { db, dialect } }: Work, projectId: number): Promise<boolean> {
  const tasks = db
    .selectFrom('tasks')
    .select('id')
    .where('project_id', '=', projectId)
    .where('stage', '<', stages.trashed);
  return (await dialect.first(tasks, 1).executeTakeFirst()) !== undefined;
}

async function reverseProjectChange(work: Work, entry: Entry, item: Item, unitId: string): Promise<void> {
  await lockProjects(work, entry.spaceId);
  const project = await selectProject(work.store, [entry.spaceId], item.id);
  if (project?.name !== item.text || (project.deletedAt !== null) !== (entry.action === 'projectRemoved')) {
    throw conflict(`the project "${item.text}" has been renamed, deleted or restored since`);
  }
  const row = work.store.db.updateTable('projects').where('id', '=', item.id);
  const note = { unitId, undoOf: entry.id, of: project, item };
  if (entry.action !== 'projectRenamed') requireOwnership(work.principal, project, `undo this for project ${item.id}`);

  if (entry.action === 'projectAdded') {
    if (await hasLiveTasks(work, item.id)) throw conflict(`the project "${item.text}" has been given tasks since`);
    await row.set({ deleted_at: work.now }).execute();
    return work.note({ ...note, action: 'projectRemoved' });
  }
  const name = item.formerText ?? item.text;
  if (await isNameTaken(work, entry.spaceId, name, item.id)) throw conflict(`another project is now called "${name}"`);
  await row.set({ name, deleted_at: null }).execute();
  if (entry.action === 'projectRemoved') return work.note({ ...note, action: 'projectAdded' });
  return work.note({ ...note, action: 'projectRenamed', item: { id: item.id, text: name, formerText: item.text } });
}

/** Reverses a change to a comment, an attachment or a project. */
export function reverseItemChange(work: Work, entry: Entry, item: Item, unitId: string): Promise<void> {
  const kind = Object.values(partKinds).find(
    ({ added, removed }) => entry.action === added || entry.action === removed,
  );
  return kind ? reversePartChange(work, entry, item, kind, unitId) : reverseProjectChange(work, entry, item, unitId);
}
