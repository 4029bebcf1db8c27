import { requireOwnership } from '../access.ts';
import { lockProjects, projectNamed } from '../projects.ts';
import { selectProject } from '../store/project-rows.ts';
import { stages } from '../store/task-columns.ts';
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
  const wasAdded = entry.action === kind.added;
  if (!current || (current.deletedAt === null) !== wasAdded) {
    throw conflict(`the ${kind.name.toLowerCase()} has been ${wasAdded ? 'deleted' : 'restored'} since`, { taskId });
  }
  await toggleItem(tx, kind, task, current, { unitId, undoOf: entry.id });
}

async function hasLiveTasks({ store: { db, dialect } }: TaskTransaction, projectId: number): Promise<boolean> {
  const tasks = db
    .selectFrom('tasks')
    .select('id')
    .where('project_id', '=', projectId)
    .where('stage', '<', stages.trashed);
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
  if (entry.action !== 'projectRenamed') requireOwnership(tx.principal, project, `undo this for project ${item.id}`);

  if (entry.action === 'projectAdded') {
    if (await hasLiveTasks(tx, item.id)) throw conflict(`the project "${item.text}" has been given tasks since`);
    await row.set({ deleted_at: tx.now }).execute();
    return tx.recordItemChange({ ...change, action: 'projectRemoved' });
  }
  const name = item.formerText ?? item.text;
  if (await projectNamed(tx, entry.spaceId, name, item.id)) throw conflict(`another project is now called "${name}"`);
  await row.set({ name, deleted_at: null }).execute();
  if (entry.action === 'projectRemoved') return tx.recordItemChange({ ...change, action: 'projectAdded' });
  return tx.recordItemChange({
    ...change,
    action: 'projectRenamed',
    item: { id: item.id, text: name, formerText: item.text },
  });
}

/** Reverses a change to a comment, an attachment or a project. */
export function reverseItemChange(tx: TaskTransaction, entry: Entry, item: Item, unitId: string): Promise<void> {
  const kind = Object.values(itemKinds).find(
    ({ added, removed }) => entry.action === added || entry.action === removed,
  );
  return kind ? reverseTaskItemChange(tx, entry, item, kind, unitId) : reverseProjectChange(tx, entry, item, unitId);
}
