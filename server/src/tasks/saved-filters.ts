import { invalidInput, notFound } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NewSavedFilter, SavedFilter } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { requireRight } from '../identity/policy.ts';
import type { TaskDeps } from './deps.ts';
import { insertRow } from './store/bulk.ts';
import type { Store } from './store/tables.ts';
import type { TaskTransaction } from './write/transaction.ts';

async function filtersOf({ db }: Store, personId: string): Promise<SavedFilter[]> {
  const rows = await db
    .selectFrom('saved_filters')
    .selectAll()
    .where('person_id', '=', personId)
    .orderBy('name')
    .execute();
  return rows.map(({ id, name, criteria }) => ({ id, name, filter: JSON.parse(criteria) as SavedFilter['filter'] }));
}

export async function listFilters({ store }: TaskDeps, principal: Principal): Promise<SavedFilter[]> {
  requireRight(principal, 'tasks:read');
  return filtersOf(store, principal.person.id);
}

export async function addFilter(tx: TaskTransaction, { name, filter }: NewSavedFilter): Promise<SavedFilter> {
  const personId = tx.principal.person.id;
  await tx.lock(`filters:${personId}`);
  if ((await filtersOf(tx.store, personId)).length >= limits.savedFilters) {
    throw invalidInput(msg('You can save at most {limit} filters.', { limit: limits.savedFilters }));
  }
  const row = { person_id: personId, name, criteria: JSON.stringify(filter) };
  const id = await insertRow(tx.store, 'saved_filters', row);
  await tx.recordFilterChange(id);
  return { id, name, filter };
}

async function lockedFilter(tx: TaskTransaction, id: number): Promise<SavedFilter> {
  const personId = tx.principal.person.id;
  await tx.lock(`filters:${personId}`);
  const saved = (await filtersOf(tx.store, personId)).find((own) => own.id === id);
  if (!saved) throw notFound('Filter', id);
  return saved;
}

export async function updateFilter(
  tx: TaskTransaction,
  id: number,
  patch: Partial<NewSavedFilter>,
): Promise<SavedFilter> {
  const saved = await lockedFilter(tx, id);
  const { name = saved.name, filter = saved.filter } = patch;
  const row = { name, criteria: JSON.stringify(filter) };
  await tx.store.db.updateTable('saved_filters').set(row).where('id', '=', id).execute();
  await tx.recordFilterChange(id);
  return { id, name, filter };
}

export async function removeFilter(tx: TaskTransaction, id: number): Promise<void> {
  await lockedFilter(tx, id);
  await tx.store.db.deleteFrom('saved_filters').where('id', '=', id).execute();
  await tx.recordFilterChange(id, true);
}
