import { Hash, ListFilter, type LucideIcon, Search, Tag, Users } from 'lucide-react';
import { useLocation } from 'react-router';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Project, SavedFilter, TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { type Dates, useDates } from '../../../data/dates.ts';
import { useCan, useMe } from '../../../data/me.ts';
import { spaceName, useOrganizations, useVisitedSpaceId } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { asFilterParams, type FilterParams, useSavedFilters } from '../../../data/tasks/filters.ts';
import { useProjects } from '../../../data/tasks/projects.ts';
import { t } from '../../../ui/i18n.ts';
import { type Destination, destinations } from '../paths.ts';

export type Layout = 'list' | 'board' | 'calendar' | 'timeline';

export const openStatuses = 'Pending,InProgress';
export const everyStatus = 'Pending,InProgress,Completed';

/** A list of tasks with its own URL, such as Today or a project. */
export interface View {
  title: string;
  icon: LucideIcon;
  query: FilterParams;
  empty: { title: string; hint: string; offersImport?: boolean };
  /** Defaults for a task added here, so that it appears in this view. Without them, adding is not offered. */
  preset?: TaskPatch;
  /** All but the timeline by default. */
  layouts?: Layout[];
  project?: Project;
  savedFilter?: SavedFilter;
}

const open: FilterParams = { status: openStatuses, sort: 'due' };

function headingOf({ title, icon }: Destination): Pick<View, 'title' | 'icon'> {
  return { title: t(title), icon };
}

function fixedView(path: string, dates: Dates, personId: string): View | undefined {
  const views: Record<string, View> = {
    '/today': {
      ...headingOf(destinations.today),
      query: { ...open, view: 'today' },
      preset: { due: dates.today.toString() },
      layouts: ['list', 'board'],
      empty: {
        title: t('Nothing is due today'),
        hint: t('Tasks that are due today, are overdue or have started gather here.'),
      },
    },
    '/upcoming': {
      ...headingOf(destinations.upcoming),
      query: { ...open, view: 'upcoming' },
      preset: { due: dates.today.add({ days: 1 }).toString() },
      empty: { title: t('Nothing is coming up'), hint: t('Tasks that are due after today line up here, day by day.') },
    },
    '/tasks': {
      ...headingOf(destinations.all),
      query: { ...open, sort: '-createdAt' },
      preset: {},
      empty: {
        title: t('No open tasks'),
        hint: t('Every open task in your spaces is listed here.'),
        offersImport: true,
      },
    },
    '/assigned': {
      ...headingOf(destinations.assigned),
      query: { ...open, assigneeId: 'me' },
      preset: { assigneeId: personId },
      empty: { title: t('Nothing is assigned to you'), hint: t('What you or a teammate assign to you appears here.') },
    },
    '/search': {
      title: t('Search'),
      icon: Search,
      query: { status: everyStatus, sort: '-updatedAt' },
      layouts: ['list'],
      empty: { title: t('Nothing to search yet'), hint: t('Search looks in titles, descriptions and comments.') },
    },
    '/trash': {
      ...headingOf(destinations.trash),
      query: { trashed: 'true', status: everyStatus, sort: '-updatedAt' },
      layouts: ['list'],
      empty: {
        title: t('The trash is empty'),
        hint: t('Deleted tasks wait here for {days} days, and then go for good.', { days: limits.trashDays }),
      },
    },
  };
  return views[path];
}

function spaceView(spaceId: string, name: string, isOwn: boolean): View {
  return {
    title: name,
    icon: Users,
    query: { ...open, spaceId },
    preset: isOwn ? { spaceId } : undefined,
    empty: { title: t('No open tasks'), hint: t('Nothing is waiting in this space.') },
  };
}

function projectView(project: Project): View {
  return {
    title: project.name,
    icon: Hash,
    query: { ...open, sort: 'manual', spaceId: project.spaceId, projectId: String(project.id) },
    preset: { spaceId: project.spaceId, projectId: project.id },
    layouts: ['list', 'board', 'calendar', 'timeline'],
    project,
    empty: { title: t('No open tasks'), hint: t('Nothing is waiting in this project.') },
  };
}

function labelView(label: string): View {
  return {
    title: label,
    icon: Tag,
    query: { ...open, label },
    preset: { labels: [label] },
    empty: { title: t('No open tasks'), hint: t('No open task has this label.') },
  };
}

function filterView(savedFilter: SavedFilter): View {
  return {
    title: savedFilter.name,
    icon: ListFilter,
    query: { status: everyStatus, sort: 'due', ...asFilterParams(savedFilter.filter) },
    preset: {},
    savedFilter,
    empty: { title: t('Nothing matches this filter'), hint: t('Tasks appear here as soon as they do.') },
  };
}

/** The view for the current URL: null if there is none, and undefined while loading. */
export function useView(): View | null | undefined {
  const me = useMe();
  const dates = useDates();
  const projects = useProjects();
  const filters = useSavedFilters();
  const { realId } = useIds();
  const organizations = useOrganizations(useVisitedSpaceId() !== undefined);
  const [, kind = '', id] = useLocation().pathname.split('/');
  if (!id) return fixedView(`/${kind.toLowerCase()}`, dates, me.id) ?? null;

  function findView<Item extends { id: string | number }>(
    items: readonly Item[] | undefined,
    toView: (item: Item) => View,
  ): View | null | undefined {
    const item = items?.find((candidate) => [id, realId(Number(id))].includes(candidate.id));
    return items && (item ? toView(item) : null);
  }

  switch (kind) {
    case 'projects':
      return findView(projects, projectView);
    case 'filters':
      return findView(filters, filterView);
    case 'labels':
      return labelView(new URLSearchParams(`name=${id}`).get('name') ?? id);
    case 'spaces':
      return (
        findView([...me.spaces], (space) => spaceView(id, spaceName(space), true)) ??
        findView(organizations, ({ name }) => spaceView(id, name, false))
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
