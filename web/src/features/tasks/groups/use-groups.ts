import { useMemo } from 'react';
import type { Section, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { usePeople } from '../../../data/spaces.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import {
  byAssignee,
  byDate,
  byPriority,
  bySection,
  byStatus,
  type Group,
  type Grouping,
  nestSubtasks,
  type Sorted,
  ungrouped,
} from './groups.ts';

export function useGroups(
  tasks: readonly Task[],
  grouping: Grouping,
  { view }: FilterParams,
  sections: readonly Section[],
): Group[] {
  const dates = useDates();
  const { firstId } = useIds();
  const people = usePeople();
  return useMemo(() => {
    const sorters: Record<Grouping, () => Sorted> = {
      none: () => ungrouped(tasks),
      section: () => bySection(tasks, sections, firstId),
      status: () => byStatus(tasks),
      assignee: () => byAssignee(tasks, people),
      priority: () => byPriority(tasks),
      date: () => byDate(tasks, dates, view === 'today'),
    };
    return sorters[grouping]().map(([category, found]) => ({ ...category, entries: nestSubtasks(found) }));
  }, [tasks, grouping, sections, people, dates, view, firstId]);
}
