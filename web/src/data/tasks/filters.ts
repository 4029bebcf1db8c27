import type { SavedFilter, TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../../core/src/dates/days.ts';
import type { Write } from '../../../../core/src/sync/predict.ts';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { useCopy } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useServerRows } from '../sync/use-server-rows.ts';

/** A task filter in the text form that the page's URL holds. */
export type FilterParams = Partial<Record<keyof TaskFilter, string>>;

const listOf = (text: string): string[] => text.split(',');
const idOrNone = (text: string): number | 'none' => (text === 'none' ? text : Number(text));
const dueOf = (text: string): string => (isDay(text) ? text : new Date(text).toISOString());

/** A label may hold a comma, but not a line break. */
export const labelSeparator = '\n';
const labelsOf = (text: string): string | string[] =>
  text.includes(labelSeparator) ? text.split(labelSeparator) : text;
const isTrue = (text: string): boolean => text === 'true';

const readers: Partial<Record<string, (text: string) => unknown>> = {
  ids: (text) => listOf(text).map(Number),
  status: listOf,
  priority: listOf,
  projectId: idOrNone,
  sectionId: idOrNone,
  parentId: idOrNone,
  blockedBy: Number,
  label: labelsOf,
  dueBefore: dueOf,
  dueAfter: dueOf,
  completedBefore: dueOf,
  completedAfter: dueOf,
  blocked: isTrue,
  repeating: isTrue,
  unlabelled: isTrue,
  trashed: isTrue,
};

/** It checks nothing, so a filter from a mistyped URL may throw, here or when it is applied. */
export function asTaskFilter(params: FilterParams): TaskFilter {
  const given = Object.entries(params).filter(([, text]) => text);
  return Object.fromEntries(given.map(([name, text]) => [name, readers[name]?.(text) ?? text]));
}

export function asFilterParams(filter: TaskFilter): FilterParams {
  const textOf = (name: string, value: unknown): string => [value].flat().join(name === 'label' ? labelSeparator : ',');
  return Object.fromEntries(Object.entries(filter).map(([name, value]) => [name, textOf(name, value)]));
}

export function useSavedFilters(): readonly SavedFilter[] | undefined {
  const { isLoading } = useServerRows(
    'filters',
    'all',
    undefined,
    async (api) => (await api.call('GET /api/filters')).filters,
  );
  const filters = useCopy(({ rows }) => rows.filters);
  return isLoading ? undefined : filters;
}

interface FilterEdits {
  add(name: string, filter: FilterParams): Promise<{ id: number }>;
  update(id: number, filter: FilterParams): Promise<unknown>;
  rename(id: number, name: string): Promise<unknown>;
  remove(id: number): Promise<unknown>;
}

/** Saved filters are not in the journal, so these offer no Undo. */
export function useFilterEdits(): FilterEdits {
  const enqueue = useEnqueue();
  const toast = useToast();
  async function write(request: Write, summary: string, message: string): Promise<{ id: number }> {
    const { newId } = await enqueue(request, summary);
    toast.show(message);
    return { id: newId };
  }
  const endpoint = 'PATCH /api/filters/{id}';
  return {
    add: (name, filter) =>
      write(
        { endpoint: 'POST /api/filters', body: { name, filter: asTaskFilter(filter) } },
        t('Save the filter “{name}”', { name }),
        t('Filter saved'),
      ),
    update: (id, filter) =>
      write(
        { endpoint, params: { id }, body: { filter: asTaskFilter(filter) } },
        t('Change a filter'),
        t('Filter updated'),
      ),
    rename: (id, name) =>
      write(
        { endpoint, params: { id }, body: { name } },
        t('Rename a filter to “{name}”', { name }),
        t('Filter renamed'),
      ),
    remove: (id) =>
      write({ endpoint: 'DELETE /api/filters/{id}', params: { id } }, t('Delete a filter'), t('Filter deleted')),
  };
}
