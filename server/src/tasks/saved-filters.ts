import { invalidInput, notFound } from '../http/errors.ts';
import { requireRight } from '../identity/policy.ts';
import type { Principal } from '../identity/principal.ts';
import { limits } from '../limits.ts';
import type { TaskContext } from './context.ts';
import type { NewSavedFilter, SavedFilter } from './schemas.ts';
import { insertRow } from './store/in-bulk.ts';
import type { Store } from './store/tables.ts';

async function filtersOf({ db }: Store, personId: string): Promise<SavedFilter[]> {
  const rows = await db
    .selectFrom('saved_filters')
    .selectAll()
    .where('person_id', '=', personId)
    .orderBy('name')
    .execute();
  return rows.map(({ id, name, criteria }) => ({ id, name, filter: JSON.parse(criteria) as SavedFilter['filter'] }));
}

export async function listFilters({ store }: TaskContext, principal: Principal): Promise<SavedFilter[]> {
  requireRight(principal, 'tasks:read');
  return filtersOf(store, principal.person.id);
}

export async function saveFilter(
  { store }: TaskContext,
  principal: Principal,
  { name, filter }: NewSavedFilter,
  id?: number,
): Promise<SavedFilter> {
  requireRight(principal, 'tasks:write');
  const saved = await filtersOf(store, principal.person.id);
  const row = { person_id: principal.person.id, name, criteria: JSON.stringify(filter) };
  if (id === undefined) {
    if (saved.length >= limits.savedFilters) throw invalidInput(`You can save at most ${limits.savedFilters} filters.`);
    return { id: await insertRow(store, 'saved_filters', row), name, filter };
  }
  if (!saved.some((own) => own.id === id)) throw notFound('Filter', id);
  await store.db.updateTable('saved_filters').set(row).where('id', '=', id).execute();
  return { id, name, filter };
}

export async function removeFilter({ store }: TaskContext, principal: Principal, id: number): Promise<void> {
  requireRight(principal, 'tasks:write');
  const { numDeletedRows } = await store.db
    .deleteFrom('saved_filters')
    .where('id', '=', id)
    .where('person_id', '=', principal.person.id)
    .executeTakeFirst();
  if (numDeletedRows === 0n) throw notFound('Filter', id);
}
