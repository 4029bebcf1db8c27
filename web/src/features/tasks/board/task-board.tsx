import { type ReactNode, useEffect, useMemo } from 'react';
import type { Project } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { type TaskPages, useTaskPages } from '../../../data/tasks/lists.ts';
import { useSections } from '../../../data/tasks/sections.ts';
import { LoadFailure } from '../../../ui/empty-state.tsx';
import { t } from '../../../ui/i18n.ts';
import { bySection, categoryOfStatus, type Group, type Sorted } from '../groups/groups.ts';
import { AddSectionButton, SectionMenu } from '../groups/section-menu.tsx';
import { useArrange } from '../groups/use-arrange.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import type { View } from '../views/view.ts';
import { BoardColumn } from './board-column.tsx';

interface TaskBoardProps {
  view: View;
  query: FilterParams;
}

export function TaskBoard(props: TaskBoardProps): ReactNode {
  const { project } = props.view;
  return project?.boardColumns === 'section' ? (
    <SectionBoard {...props} project={project} />
  ) : (
    <StatusBoard {...props} />
  );
}

function StatusBoard(props: TaskBoardProps): ReactNode {
  const { query } = props;
  const pending = useTaskPages({ ...query, status: 'Pending' });
  const inProgress = useTaskPages({ ...query, status: 'InProgress' });
  const completed = useTaskPages({ ...query, status: 'Completed', sort: '-updatedAt' });
  const sorted = useMemo(
    (): Sorted => [
      [categoryOfStatus('Pending'), pending.tasks],
      [categoryOfStatus('InProgress'), inProgress.tasks],
      [categoryOfStatus('Completed'), completed.tasks],
    ],
    [pending.tasks, inProgress.tasks, completed.tasks],
  );
  return <Board {...props} sorted={sorted} pages={[pending, inProgress, completed]} />;
}

function SectionBoard({ project, ...props }: TaskBoardProps & { project: Project }): ReactNode {
  const pages = useTaskPages(props.query, Number.POSITIVE_INFINITY);
  useEffect(() => pages.loadMore());
  const sections = useSections(project.id);
  const { firstId } = useIds();
  const sorted = useMemo(
    (): Sorted =>
      bySection(pages.tasks, sections, firstId)
        .filter(([{ section }, tasks]) => section || tasks.length > 0 || sections.length === 0)
        .map(([category, tasks]) => [{ ...category, title: category.title || t('No section') }, tasks]),
    [pages.tasks, sections, firstId],
  );
  const canEdit = project.can.edit;
  return (
    <Board
      {...props}
      sorted={sorted}
      pages={sorted.map(() => pages)}
      menuOf={({ section }) => canEdit && section && <SectionMenu isColumn section={section} sections={sections} />}
    >
      {canEdit && (
        <div className="shrink-0 snap-end pt-2 pe-3">
          <AddSectionButton projectId={project.id} />
        </div>
      )}
    </Board>
  );
}

interface BoardProps extends TaskBoardProps {
  sorted: Sorted;
  /** For each column. */
  pages: TaskPages[];
  menuOf?(group: Group): ReactNode;
  /** Follows the last column. */
  children?: ReactNode;
}

function Board(props: BoardProps): ReactNode {
  const { sorted, pages } = props;
  const columns = useMemo(() => sorted.map(([, tasks]) => tasks), [sorted]);
  const error = pages.find(({ error }) => error)?.error;
  return (
    <SelectionScope columns={columns}>
      {error ? <LoadFailure error={error} retry={() => pages.map(({ retry }) => retry())} /> : <Columns {...props} />}
    </SelectionScope>
  );
}

function Columns({ view, query, sorted, pages, menuOf, children }: BoardProps): ReactNode {
  const groups = useMemo(
    () => sorted.map(([category, tasks]) => ({ ...category, entries: tasks.map((task) => ({ task, depth: 0 })) })),
    [sorted],
  );
  const dragRoot = useArrange(groups, query.sort === 'manual', true);
  return (
    <div ref={dragRoot} className="flex min-h-0 grow snap-x scroll-px-3 gap-3 overflow-x-auto p-3">
      {groups.map((group, column) => (
        <BoardColumn
          key={group.key}
          view={view}
          group={group}
          pages={pages[column] as TaskPages}
          hideProject={query.projectId !== undefined}
          menu={menuOf?.(group)}
        />
      ))}
      {children}
    </div>
  );
}
