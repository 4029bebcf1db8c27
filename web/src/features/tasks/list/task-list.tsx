import { type ReactNode, useMemo } from 'react';
import type { Section, Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCan } from '../../../data/me.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { type TaskPages, useTaskPages } from '../../../data/tasks/lists.ts';
import { useSections } from '../../../data/tasks/sections.ts';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { t } from '../../../ui/i18n.ts';
import { Spinner } from '../../../ui/spinner.tsx';
import { AddInPlace } from '../groups/add-in-place.tsx';
import { GroupHeading } from '../groups/group-heading.tsx';
import type { Entry, Group, Grouping } from '../groups/groups.ts';
import { AddSectionButton, SectionMenu } from '../groups/section-menu.tsx';
import { taskDragProps, useArrange } from '../groups/use-arrange.ts';
import { useGroups } from '../groups/use-groups.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import type { View } from '../views/view.ts';
import { TaskRow } from './task-row.tsx';
import { VirtualTasks } from './virtual-tasks.tsx';

const noSections: readonly Section[] = [];

export interface TaskListProps {
  view: View;
  query: FilterParams;
  grouping: Grouping;
  empty: ReactNode;
  footer?: ReactNode;
}

export function TaskList({ view, query, grouping, empty, footer }: TaskListProps): ReactNode {
  const ownSections = useSections(view.project?.id);
  const sections = grouping === 'section' ? ownSections : noSections;
  // A first page will do unless later tasks could belong under an earlier heading.
  const isInOrder =
    grouping === 'none' ||
    (grouping === 'section' && sections.length === 0) ||
    (grouping === 'date' && query.sort === 'due');
  const pages = useTaskPages(query, isInOrder ? undefined : Number.POSITIVE_INFINITY);
  const groups = useGroups(pages.tasks, grouping, query, sections);
  const columns = useMemo(() => [groups.flatMap(({ entries }) => entries.map(({ task }) => task))], [groups]);
  const isEmpty = pages.tasks.length === 0;

  function content(): ReactNode {
    if (pages.error) return <LoadFailure error={pages.error} retry={pages.retry} />;
    if (pages.isLoading || (isEmpty && pages.hasMore)) return <Spinner />;
    if (isEmpty && sections.length === 0) return empty;
    return <Rows view={view} query={query} groups={groups} sections={sections} pages={pages} footer={footer} />;
  }

  return <SelectionScope columns={columns}>{content()}</SelectionScope>;
}

type Row = { group: Group } & ({ kind: 'heading' | 'add' | 'add section' } | { kind: 'task'; entry: Entry });

function rowsOf(groups: readonly Group[], addsInPlace: (group: Group) => boolean): Row[] {
  const rows: Row[] = [];
  for (const group of groups) {
    if (group.title) rows.push({ group, kind: 'heading' });
    for (const entry of group.entries) rows.push({ group, kind: 'task', entry });
    if (addsInPlace(group) && (group.title || group.entries.length > 0)) rows.push({ group, kind: 'add' });
  }
  const last = groups.at(-1);
  if (last?.section && addsInPlace(last)) rows.push({ group: last, kind: 'add section' });
  return rows;
}

interface RowsProps extends Pick<TaskListProps, 'view' | 'query' | 'footer'> {
  groups: readonly Group[];
  sections: readonly Section[];
  pages: TaskPages;
}

function Rows({ view: { preset, project }, query, groups, sections, pages, footer }: RowsProps): ReactNode {
  const dates = useDates();
  const isManual = query.sort === 'manual';
  const dragRoot = useArrange(groups, isManual, false);
  const canAdd = useCan('tasks:write') && preset !== undefined;
  const inPlace = canAdd && project !== undefined && !pages.hasMore;
  const rows = useMemo(() => rowsOf(groups, (group) => inPlace && takesNewTasks(group)), [groups, inPlace]);
  const keys = useMemo(
    () => rows.map((row) => (row.kind === 'task' ? row.entry.task : `${row.kind} ${row.group.key}`)),
    [rows],
  );
  const canDrag = isManual || groups.length > 1;

  function isDueOn({ due }: Task, day: Group['day']): boolean {
    return typeof day === 'object' && due !== null && dates.dayOf(due).equals(day);
  }

  function renderRow(row: Row, isTabStop: boolean): ReactNode {
    const { group } = row;
    const { section } = group;
    switch (row.kind) {
      case 'heading':
        return (
          <GroupHeading
            group={group}
            offersAdding={canAdd && !inPlace && takesNewTasks(group)}
            menu={section && project?.can.edit && <SectionMenu section={section} sections={sections} />}
          />
        );
      case 'add':
        return (
          <div data-drop={`end:${group.key}`} className="relative @xl/list:ms-7">
            <AddInPlace group={group} preset={preset ?? {}} />
          </div>
        );
      case 'add section':
        return (
          <div className="ps-1 pt-4 @xl/list:ps-7.5">{project && <AddSectionButton projectId={project.id} />}</div>
        );
      case 'task': {
        const { task, depth } = row.entry;
        return (
          <div {...(canDrag && taskDragProps(task))} data-drop={`task:${task.id}`} className="relative">
            <TaskRow
              task={task}
              depth={depth}
              isTabStop={isTabStop}
              hideDay={isDueOn(task, group.day)}
              hideProject={Boolean(query.projectId || (query.spaceId && !task.projectId))}
            />
          </div>
        );
      }
    }
  }

  return (
    <div ref={dragRoot} className="flex min-h-0 grow flex-col">
      <VirtualTasks
        label={t('Tasks')}
        rows={keys}
        pages={pages}
        rowHeight={40}
        footer={footer}
        className="@container/list px-2 pt-2"
      >
        {(_key, index, isTabStop) => renderRow(rows[index] as Row, isTabStop)}
      </VirtualTasks>
    </div>
  );
}

function takesNewTasks({ patch }: Group): boolean {
  return patch !== undefined && patch.status !== 'Completed';
}
