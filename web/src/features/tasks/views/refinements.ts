import { useSearchParams } from 'react-router';
import { useMe } from '../../../data/me.ts';
import { useMembers, useVisitedSpaceId } from '../../../data/spaces.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useProjects } from '../../../data/tasks/projects.ts';
import { t } from '../../../ui/i18n.ts';
import type { Option } from '../../../ui/option-list.tsx';
import { priorities, statuses } from '../task-options.tsx';
import { everyStatus, openStatuses, type View } from './view.ts';

const names = [
  'q',
  'status',
  'priority',
  'view',
  'projectId',
  'label',
  'unlabelled',
  'assigneeId',
  'blocked',
  'repeating',
  'completedAfter',
  'completedBefore',
  'sort',
] as const;

export type Refinement = (typeof names)[number];

export interface Refinements {
  /** The view's query, overridden by the refinements. */
  query: FilterParams;
  isRefined: boolean;
  /** An empty value removes a condition, even one that a saved filter sets. */
  refine(name: Refinement, value: string): void;
  reset(): void;
}

/** The person's filters and sort order. They are kept in the URL, so that links and Back work. */
export function useRefinements(base: FilterParams): Refinements {
  const [parameters, setParameters] = useSearchParams();
  const refined = names.filter((name) => parameters.has(name));
  const merged = Object.entries({
    ...base,
    ...Object.fromEntries(refined.map((name) => [name, parameters.get(name)])),
  });

  function edit(change: (next: URLSearchParams) => void): void {
    const next = new URLSearchParams(location.search);
    change(next);
    setParameters(next, { replace: true });
  }

  return {
    query: Object.fromEntries(merged.filter(([, value]) => value)),
    isRefined: refined.length > 0,
    refine: (name, value) => edit((next) => (value === (base[name] ?? '') ? next.delete(name) : next.set(name, value))),
    reset: () =>
      edit((next) => {
        for (const name of names) next.delete(name);
      }),
  };
}

export interface Condition {
  name: Refinement;
  label: string;
  /** Without them, it takes labels or a day. */
  options?: Option<string>[];
}

export function optionsFrom<Id extends string>(labels: Record<Id, string>): Option<Id>[] {
  return Object.entries<string>(labels).map(([id, label]) => ({ id: id as Id, label }));
}

/** The filter and sort options of a view. Those that define the view are omitted, except in a saved filter. */
export function useConditions({ query, savedFilter }: View): Condition[] {
  const me = useMe();
  const visited = useVisitedSpaceId();
  const projects = useProjects(visited)?.filter(({ spaceId }) => spaceId === (query.spaceId ?? spaceId)) ?? [];
  const teammates = useMembers(query.spaceId)?.filter(({ id }) => id !== me.id) ?? [];

  const any = { id: '', label: t('Any') };
  const yesOrNo = [any, ...optionsFrom({ true: t('Yes'), false: t('No') })];
  const sorts = optionsFrom({
    manual: t('Manual order'),
    due: t('Due date'),
    start: t('Start date'),
    priority: t('Priority'),
    title: t('Title'),
    '-createdAt': t('Newest first'),
    createdAt: t('Oldest first'),
    '-updatedAt': t('Last changed'),
    '-completedAt': t('Last completed'),
  });
  const dueOptions = optionsFrom({
    overdue: t('Overdue'),
    today: t('Today or overdue'),
    upcoming: t('After today'),
    undated: t('No date'),
  });
  const narrowing: Condition[] = [
    { name: 'priority', label: t('Priority'), options: [any, ...Object.values(priorities)] },
    { name: 'view', label: t('Due'), options: [any, ...dueOptions] },
    {
      name: 'projectId',
      label: t('Project'),
      options: [
        any,
        { id: 'none', label: t('No project') },
        ...projects.map(({ id, name }) => ({ id: String(id), label: name })),
      ],
    },
    { name: 'label', label: t('Label') },
    { name: 'unlabelled', label: t('Label'), options: optionsFrom({ true: t('None'), false: t('Any label') }) },
    {
      name: 'assigneeId',
      label: t('Assignee'),
      options: [
        any,
        ...optionsFrom({ me: t('Me'), none: t('Nobody') }),
        ...teammates.map(({ id, name }) => ({ id, label: name })),
      ],
    },
    { name: 'blocked', label: t('Blocked'), options: yesOrNo },
    { name: 'repeating', label: t('Repeating'), options: yesOrNo },
  ];
  return [
    { name: 'sort', label: t('Sort by'), options: sorts },
    {
      name: 'status',
      label: t('Status'),
      options: [...optionsFrom({ [everyStatus]: t('Any'), [openStatuses]: t('Open') }), ...Object.values(statuses)],
    },
    { name: 'completedAfter', label: t('Completed after') },
    { name: 'completedBefore', label: t('Completed before') },
    ...narrowing.filter(({ name }) => savedFilter || !query[name]),
  ];
}
