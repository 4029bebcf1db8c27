import type { SelectQueryBuilder } from 'kysely';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Action } from '../../../../core/src/api/schemas/tasks.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { runTransaction } from '../../db/transaction.ts';
import type { TaskDeps } from '../deps.ts';
import { addToFeed } from '../feed/entries.ts';
import { insertRows } from '../store/bulk.ts';
import type { FeedKind, Store, TaskTables } from '../store/tables.ts';
import { dependentIds } from '../store/task-blockers.ts';
import { mergeCounts, toCountRows } from '../store/task-counts.ts';
import { selectTasks, updateTasks } from '../store/task-rows.ts';
import { itemKinds } from '../task-items.ts';
import { spaceLock } from './transaction.ts';

const rowsPerPass = 500;

type PurgedTable = 'tasks' | 'comments' | 'attachments' | 'projects' | 'sections';
type IdQuery = SelectQueryBuilder<TaskTables, PurgedTable, { id: number }>;

const itemActions: Record<Exclude<PurgedTable, 'tasks'>, Action[]> = {
  comments: [itemKinds.comment.added, itemKinds.comment.removed, 'commentEdited'],
  attachments: [itemKinds.attachment.added, itemKinds.attachment.removed],
  projects: ['projectAdded', 'projectRenamed', 'projectRemoved', 'projectArchived', 'projectUnarchived'],
  sections: ['sectionAdded', 'sectionRenamed', 'sectionRemoved'],
};

const feedKinds: Partial<Record<PurgedTable, FeedKind>> = { tasks: 'task', projects: 'project' };

function spacesOf({ db }: Store, table: PurgedTable, ids: number[]): Promise<{ space_id: string }[]> {
  const owners =
    table !== 'comments' && table !== 'attachments'
      ? db.selectFrom(table).select('space_id').where('id', 'in', ids)
      : db
          .selectFrom('tasks')
          .select('space_id')
          .where('id', 'in', db.selectFrom(table).select('task_id').where('id', 'in', ids));
  return owners.distinct().execute();
}

/** Takes tasks that are about to be erased out of every `blockedBy`. In the trash they blocked nothing already. */
async function unlink(store: Store, spaceId: string, ids: readonly number[]): Promise<void> {
  const dependents = await selectTasks(store, [spaceId], 'id', await dependentIds(store, ids));
  const without = (task: TaskRecord): TaskRecord => ({
    ...task,
    blockedBy: task.blockedBy.filter((id) => !ids.includes(id)),
  });
  await updateTasks(
    store,
    dependents.map((before) => ({ before, after: without(before) })),
  );
  const staying = dependents.filter(({ id }) => !ids.includes(id));
  await addToFeed(
    store,
    staying.map(({ id }) => ({ spaceId, kind: 'task', itemId: id })),
  );
}

async function forget(store: Store, spaceId: string, ids: readonly number[]): Promise<void> {
  await unlink(store, spaceId, ids);
  const tasks = await selectTasks(store, [spaceId], 'id', ids);
  await insertRows(store, 'task_counts', toCountRows(tasks.map((before) => ({ before, after: null }))));
}

/** Deletes rows and their journal entries, in short transactions that each lock one space. */
async function purge(store: Store, table: PurgedTable, expired: IdQuery): Promise<void> {
  const { db, dialect } = store;
  for (;;) {
    const ids = (await dialect.first(expired, rowsPerPass).execute()).map((row) => row.id);
    if (ids.length === 0) return;
    for (const { space_id: spaceId } of await spacesOf(store, table, ids)) {
      const inSpace =
        table !== 'comments' && table !== 'attachments'
          ? expired.where('space_id', '=', spaceId)
          : expired.where('task_id', 'in', db.selectFrom('tasks').select('id').where('space_id', '=', spaceId));
      await runTransaction(db, async (transaction) => {
        await dialect.lock<TaskTables>(transaction, spaceLock(spaceId));
        // Chosen again under the lock, since one may have been restored a moment ago.
        const stillExpired = inSpace.where('id', 'in', ids);
        const kind = feedKinds[table];
        if (kind) {
          const rows = (await transaction.executeQuery(stillExpired)).rows;
          await addToFeed(
            { ...store, db: transaction },
            rows.map(({ id }) => ({ spaceId, kind, itemId: id, isTombstone: true })),
          );
          const ids = rows.map((row) => row.id);
          if (table === 'tasks') await forget({ ...store, db: transaction }, spaceId, ids);
        }
        const journal = transaction.deleteFrom('journal');
        await (table === 'tasks'
          ? journal.where('task_id', 'in', stillExpired)
          : journal.where('action', 'in', itemActions[table]).where('item_id', 'in', stillExpired)
        ).execute();
        await transaction.deleteFrom(table).where('id', 'in', stillExpired).execute();
      });
    }
  }
}

function idsOf({ db }: Store, table: PurgedTable): IdQuery {
  return db.selectFrom(table).select('id');
}

export async function emptyTrash(store: Store, now: string): Promise<void> {
  const cutoff = new Date(Date.parse(now) - limits.trashDays * 86_400_000).toISOString();
  for (const table of ['tasks', 'comments', 'attachments', 'sections', 'projects'] as const) {
    await purge(store, table, idsOf(store, table).where('deleted_at', '<=', cutoff));
  }
  await store.db.deleteFrom('idempotent_requests').where('created_at', '<=', cutoff).execute();
}

export async function erasePersonalSpace({ store, live }: TaskDeps, personId: string, spaceId: string): Promise<void> {
  const { db } = store;
  for (const table of ['tasks', 'sections', 'projects'] as const) {
    await purge(store, table, idsOf(store, table).where('space_id', '=', spaceId));
  }
  // Tasks that were moved to a team stay there, but lose their history from the personal space.
  await db.deleteFrom('journal').where('space_id', '=', spaceId).execute();
  await db.deleteFrom('journal').where('left_space_id', '=', spaceId).execute();
  await runTransaction(db, async (transaction) => {
    const filters = await transaction
      .selectFrom('saved_filters')
      .select('id')
      .where('person_id', '=', personId)
      .execute();
    for (const { id } of filters) await transaction.deleteFrom('saved_filters').where('id', '=', id).execute();
    await addToFeed(
      { ...store, db: transaction },
      filters.map(({ id }) => ({ spaceId, kind: 'filter', itemId: id, isTombstone: true })),
    );
  });
  await db.deleteFrom('idempotent_requests').where('person_id', '=', personId).execute();
  await db.deleteFrom('calendar_lists').where('person_id', '=', personId).execute();
  await mergeCounts(store, [spaceId]);
  live.announce([spaceId], null);
}
