import { Hash, ListFilter, type LucideIcon, Search, Tag, Users } from 'lucide-react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Project, SavedFilter, TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import type { Query } from '../data/task-pages.ts';
import type { Dates } from '../dates.ts';
import { places } from '../places.ts';

export type Layout = 'list' | 'board' | 'calendar';

export const openStatuses = 'Pending,InProgress';
export const everyStatus = 'Pending,InProgress,Completed';

/** One of the lists that an address names. */
export interface View {
  title: string;
  icon: LucideIcon;
  query: Query;
  empty: { title: string; hint: string; offersImport?: boolean };
  /** What a task added here starts with, so that it shows up here. Without one, adding is not offered. */
  preset?: TaskPatch;
  /** All three by default. */
  layouts?: Layout[];
  project?: Project;
  savedFilter?: SavedFilter;
}

const open: Query = { status: openStatuses, sort: 'due' };

export function fixedView(path: string, dates: Dates, personId: string): View | undefined {
  const views: Record<string, View> = {
    '/today': {
      ...places.today,
      query: { ...open, view: 'today' },
      preset: { due: dates.today.toString() },
      layouts: ['list', 'board'],
      empty: { title: 'Nothing is due today', hint: 'Tasks that are due today, or overdue, gather here.' },
    },
    '/upcoming': {
      ...places.upcoming,
      query: { ...open, view: 'upcoming' },
      preset: { due: dates.today.add({ days: 1 }).toString() },
      empty: { title: 'Nothing is coming up', hint: 'Tasks that are due after today line up here, day by day.' },
    },
    '/tasks': {
      ...places.all,
      query: { ...open, sort: '-createdAt' },
      preset: {},
      empty: { title: 'No open tasks', hint: 'Every open task in your spaces is listed here.', offersImport: true },
    },
    '/assigned': {
      ...places.assigned,
      query: { ...open, assigneeId: 'me' },
      preset: { assigneeId: personId },
      empty: { title: 'Nothing is assigned to you', hint: 'What you or a teammate assign to you appears here.' },
    },
    '/search': {
      title: 'Search',
      icon: Search,
      query: { status: everyStatus, sort: '-updatedAt' },
      layouts: ['list'],
      empty: { title: 'Nothing to search yet', hint: 'Search looks in titles, descriptions and comments.' },
    },
    '/trash': {
      ...places.trash,
      query: { trashed: 'true', status: everyStatus, sort: '-updatedAt' },
      layouts: ['list'],
      empty: {
        title: 'The trash is empty',
        hint: `Deleted tasks wait here for ${limits.trashDays} days, and then go for good.`,
      },
    },
  };
  return views[path];
}

export function spaceView(spaceId: string, name: string, isOwn: boolean): View {
  return {
    title: name,
    icon: Users,
    query: { ...open, spaceId },
    preset: isOwn ? { spaceId } : undefined,
    empty: { title: 'No open tasks', hint: 'Nothing is waiting in this space.' },
  };
}

export function projectView(project: Project): View {
  return {
    title: project.name,
    icon: Hash,
    query: { ...open, spaceId: project.spaceId, projectId: String(project.id) },
    preset: { spaceId: project.spaceId, projectId: project.id },
    project,
    empty: { title: 'No open tasks', hint: 'Nothing is waiting in this project.' },
  };
}

export function labelView(label: string): View {
  return {
    title: label,
    icon: Tag,
    query: { ...open, label },
    preset: { labels: [label] },
    empty: { title: 'No open tasks', hint: 'No open task has this label.' },
  };
}

export function filterView(savedFilter: SavedFilter): View {
  const saved = Object.entries(savedFilter.filter).map(([name, value]) => [name, String(value)]);
  return {
    title: savedFilter.name,
    icon: ListFilter,
    query: { status: everyStatus, sort: 'due', ...Object.fromEntries(saved) },
    preset: {},
    savedFilter,
    empty: { title: 'Nothing matches this filter', hint: 'Tasks appear here as soon as they do.' },
  };
}
