import type { SavedFilter, TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { tasksKey, useEndpoint } from '../api/queries.ts';
import { useWrite } from '../api/use-write.ts';
/** A task filter in the text form that the page's URL holds. */
export type FilterParams = Partial<Record<keyof TaskFilter, string>>;

/** The server parses and validates the text, so it is sent as it is. */
export function asTaskFilter(params: FilterParams): TaskFilter {
  return params as TaskFilter;
}

export function useSavedFilters(): SavedFilter[] | undefined {
  return useEndpoint(tasksKey, 'GET /api/filters', {}).data?.filters;
}

interface FilterEdits {
  add(name: string, filter: FilterParams): Promise<SavedFilter>;
  update(id: number, filter: FilterParams): Promise<SavedFilter>;
  rename(id: number, name: string): Promise<SavedFilter>;
  remove(id: number): Promise<void>;
}

export function useFilterEdits(): FilterEdits {
  const write = useWrite();
  return {
    add: (name, filter) => write('Filter saved', 'POST /api/filters', { body: { name, filter: asTaskFilter(filter) } }),
    update: (id, filter) =>
      write('Filter updated', 'PATCH /api/filters/{id}', { params: { id }, body: { filter: asTaskFilter(filter) } }),
    rename: (id, name) => write('Filter renamed', 'PATCH /api/filters/{id}', { params: { id }, body: { name } }),
    remove: (id) => write('Filter deleted', 'DELETE /api/filters/{id}', { params: { id } }),
  };
}
