import { forbidden } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { HistoryEntry, HistoryPage, HistoryQuery, Via } from '../../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { changedFields, type TaskRecord, taskFields } from '../../../../core/src/tasks/fields.ts';
import { requireRight } from '../../identity/policy.ts';
import { findSpace, presentTask, readableSpace, readableSpaceIds, spaceIdsOf } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import { readTask } from '../read/tasks.ts';
import type { ActivityQuery, Change, StoredChange } from '../service.ts';
import { forKeys } from '../store/bulk.ts';
import { defaultPageSize } from '../store/task-pages.ts';
import { type Entry, type JournalQuery, journalOf, type NewEntry, readEntries, readNewest } from './entries.ts';

export function presentChange(principal: Principal, { action, spaceId, before, after, item }: NewEntry): Change {
  return {
    action,
    spaceId,
    before: before && presentTask(principal, before),
    task: after && presentTask(principal, after),
    item: item && { id: item.id, text: item.text },
  };
}

function presentEntry(
  principal: Principal,
  spaceIds: string[],
  names: Map<string, string>,
  entry: Entry,
): HistoryEntry {
  // A move has one side in another space, which may be someone's personal one.
  const [before, after] = [entry.before, entry.after].map((side): TaskRecord | null =>
    side && spaceIds.includes(side.spaceId) ? side : null,
  );
  const fields = entry.before && entry.after ? changedFields(entry.before, entry.after) : [];
  const mayWrite = principal.rights.includes('tasks:write') && findSpace(principal, entry.spaceId) !== undefined;
  return {
    id: entry.id,
    batchId: entry.batchId,
    taskId: entry.after?.id ?? null,
    title: (after ?? before)?.title ?? null,
    action: entry.action,
    actor: { id: entry.actorId, name: names.get(entry.actorId) ?? null },
    via: entry.via,
    at: entry.at,
    fields: fields
      .filter((name) => taskFields[name].inHistory)
      .map((name) => ({ name, before: before?.[name] ?? null, after: after?.[name] ?? null })),
    text: entry.item?.text ?? null,
    isUndo: entry.undoOf !== null,
    undone: entry.undone,
    canUndo: mayWrite && !entry.undone && entry.actorId === principal.person.id,
  };
}

async function pageOf(
  { store, directory }: TaskDeps,
  principal: Principal,
  spaceIds: string[],
  journal: JournalQuery,
  { limit = defaultPageSize, cursor }: HistoryQuery,
): Promise<HistoryPage> {
  const visible = journal.where((eb) => eb.or([eb('space_id', 'in', spaceIds), eb('left_space_id', 'in', spaceIds)]));
  const entries = await readNewest(store, visible, limit + 1, cursor);
  const names = await directory.names([...new Set(entries.map((entry) => entry.actorId))]);
  const history = entries.slice(0, limit).map((entry) => presentEntry(principal, spaceIds, names, entry));
  return { history, nextCursor: entries.length > limit ? String(history.at(-1)?.id) : null };
}

export async function taskHistory(
  deps: TaskDeps,
  principal: Principal,
  taskId: number,
  query: HistoryQuery & { spaceId?: string },
): Promise<HistoryPage> {
  const task = await readTask(deps, principal, taskId, { spaceId: query.spaceId, trashed: true });
  const journal = journalOf(deps.store).where('task_id', '=', taskId);
  return pageOf(deps, principal, [task.spaceId, ...spaceIdsOf(principal)], journal, query);
}

export async function spaceHistory(
  deps: TaskDeps,
  principal: Principal,
  spaceId: string,
  query: HistoryQuery,
): Promise<HistoryPage> {
  const space = await readableSpace(deps, principal, spaceId);
  if (space.position !== 'admin') throw forbidden(msg("Only the organization's admins may read all of its changes."));
  return pageOf(deps, principal, [space.id], journalOf(deps.store), query);
}

/** Leaves out tasks that have since moved to another space, whose history the caller may no longer read. */
export async function activity(deps: TaskDeps, principal: Principal, query: ActivityQuery): Promise<HistoryEntry[]> {
  const { from, before, projectId, action, actorId, limit } = query;
  const spaceIds = await readableSpaceIds(deps, principal, query.spaceId);
  let tasks = deps.store.db.selectFrom('tasks').select('tasks.id').where('tasks.space_id', 'in', spaceIds);
  if (projectId) tasks = tasks.where('project_id', '=', projectId);
  let journal = journalOf(deps.store)
    .where('task_id', 'in', tasks)
    .where('made_at', '>=', from)
    .where('made_at', '<', before)
    .where('undone_at', 'is', null)
    .where('undo_of', 'is', null);
  if (action) journal = journal.where('action', '=', action);
  if (actorId) journal = journal.where('actor_id', '=', actorId);
  return (await pageOf(deps, principal, spaceIds, journal, { limit })).history;
}

function ownChanges({ store }: TaskDeps, principal: Principal): JournalQuery {
  return journalOf(store).where('actor_id', '=', principal.person.id).where('space_id', 'in', spaceIdsOf(principal));
}

export async function changesIn(
  deps: TaskDeps,
  principal: Principal,
  batchIds: readonly string[],
): Promise<Map<string, StoredChange[]>> {
  const changes = new Map<string, StoredChange[]>();
  if (!principal.rights.some((right) => right === 'tasks:read' || right === 'tasks:write')) return changes;
  const entries = await forKeys(batchIds, (chunk) =>
    readEntries(ownChanges(deps, principal).where('batch_id', 'in', chunk).orderBy('id')),
  );
  for (const { id, batchId, undone, ...entry } of entries) {
    changes.getOrInsert(batchId, []).push({ ...presentChange(principal, entry), id, undone });
  }
  return changes;
}

export async function latestBatch(deps: TaskDeps, principal: Principal, via: Via): Promise<string | undefined> {
  requireRight(principal, 'tasks:write');
  const inForce = ownChanges(deps, principal)
    .where('via', '=', via)
    .where('undone_at', 'is', null)
    .where('undo_of', 'is', null);
  const [newest] = await readNewest(deps.store, inForce, 1);
  return newest?.batchId;
}
