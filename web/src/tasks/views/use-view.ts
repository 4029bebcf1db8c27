import { useLocation } from 'react-router';
import { useCan, useMe } from '../../api/me.ts';
import { useProjects, useSavedFilters } from '../data/queries.ts';
import { useOrganizations, useVisitedSpaceId } from '../data/visited-space.ts';
import { useDates } from '../dates.ts';
import { filterView, fixedView, labelView, projectView, spaceView, type View } from './view.ts';

/** The list that the address names. It is null where there is none, and undefined until that is known. */
export function useView(): View | null | undefined {
  const me = useMe();
  const dates = useDates();
  const projects = useProjects();
  const filters = useSavedFilters();
  const organizations = useOrganizations(useVisitedSpaceId() !== undefined);
  const [, kind = '', id] = useLocation().pathname.split('/');
  if (!id) return fixedView(`/${kind.toLowerCase()}`, dates, me.id) ?? null;

  function among<Item extends { id: string | number }>(
    items: Item[] | undefined,
    toView: (item: Item) => View,
  ): View | null | undefined {
    const item = items?.find((candidate) => String(candidate.id) === id);
    return items && (item ? toView(item) : null);
  }

  switch (kind) {
    case 'projects':
      return among(projects, projectView);
    case 'filters':
      return among(filters, filterView);
    case 'labels':
      return labelView(new URLSearchParams(`name=${id}`).get('name') ?? id);
    case 'spaces':
      return (
        among([...me.spaces], ({ name }) => spaceView(id, name, true)) ??
        among(organizations, ({ name }) => spaceView(id, name, false))
      );
    default:
      return null;
  }
}

/** Whether to offer adding a task to the list on screen. */
export function useCanAdd(): boolean {
  const view = useView();
  return useCan('tasks:write') && view?.preset !== undefined;
}
