import { useMe } from '../../api/me.ts';
import type { Option } from '../../ui/option-list.tsx';
import { useLabels, useMembers, useProjects } from '../data/queries.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { priorities, statuses } from '../looks.tsx';
import type { Refinement } from './refinements.ts';
import { everyStatus, openStatuses, type View } from './view.ts';

export interface Condition {
  name: Refinement;
  label: string;
  options: Option<string>[];
}

function optionsFrom(labels: Record<string, string>): Option<string>[] {
  return Object.entries(labels).map(([id, label]) => ({ id, label }));
}

const any = { id: '', label: 'Any' };

const sorts = optionsFrom({
  due: 'Due date',
  priority: 'Priority',
  title: 'Title',
  '-createdAt': 'Newest first',
  createdAt: 'Oldest first',
  '-updatedAt': 'Last changed',
});

const dueOptions = optionsFrom({
  overdue: 'Overdue',
  today: 'Today or overdue',
  upcoming: 'After today',
  undated: 'No date',
});

/** The ways in which a list can be narrowed or sorted. What makes it that list stays fixed, unless it is a saved filter. */
export function useConditions({ query, savedFilter }: View): Condition[] {
  const me = useMe();
  const visited = useVisitedSpaceId();
  const projects = useProjects(visited)?.filter(({ spaceId }) => spaceId === (query.spaceId ?? spaceId)) ?? [];
  const labels = useLabels(visited) ?? [];
  const teammates = useMembers(query.spaceId)?.filter(({ id }) => id !== me.id) ?? [];

  const narrowing: Condition[] = [
    { name: 'priority', label: 'Priority', options: [any, ...Object.values(priorities)] },
    { name: 'view', label: 'Due', options: [any, ...dueOptions] },
    {
      name: 'projectId',
      label: 'Project',
      options: [
        any,
        { id: 'none', label: 'No project' },
        ...projects.map(({ id, name }) => ({ id: String(id), label: name })),
      ],
    },
    { name: 'label', label: 'Label', options: [any, ...labels.map(({ name }) => ({ id: name, label: name }))] },
    {
      name: 'assigneeId',
      label: 'Assignee',
      options: [
        any,
        ...optionsFrom({ me: 'Me', none: 'Nobody' }),
        ...teammates.map(({ id, name }) => ({ id, label: name })),
      ],
    },
  ];
  return [
    { name: 'sort', label: 'Sort by', options: sorts },
    {
      name: 'status',
      label: 'Status',
      options: [...optionsFrom({ [everyStatus]: 'Any', [openStatuses]: 'Open' }), ...Object.values(statuses)],
    },
    ...narrowing.filter(({ name }) => savedFilter || !query[name]),
  ];
}
