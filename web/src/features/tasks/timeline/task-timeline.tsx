import { type ReactNode, useEffect, useMemo } from 'react';
import type { Project } from '../../../../../core/src/api/schemas/tasks.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { useTaskPages } from '../../../data/tasks/lists.ts';
import { useSections } from '../../../data/tasks/sections.ts';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { Spinner } from '../../../ui/spinner.tsx';
import { useGroups } from '../groups/use-groups.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { Chart } from './chart.tsx';

interface TaskTimelineProps {
  query: FilterParams;
  project: Project;
  empty: ReactNode;
}

export function TaskTimeline({ query, project, empty }: TaskTimelineProps): ReactNode {
  const pages = useTaskPages(query, Number.POSITIVE_INFINITY);
  useEffect(() => pages.loadMore());
  const groups = useGroups(pages.tasks, 'section', query, useSections(project.id));
  const columns = useMemo(() => [groups.flatMap(({ entries }) => entries.map(({ task }) => task))], [groups]);

  function content(): ReactNode {
    if (pages.error) return <LoadFailure error={pages.error} retry={pages.retry} />;
    if (pages.isLoading) return <Spinner />;
    return pages.tasks.length === 0 ? empty : <Chart groups={groups} />;
  }

  return <SelectionScope columns={columns}>{content()}</SelectionScope>;
}
