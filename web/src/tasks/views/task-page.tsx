import { clsx } from 'clsx';
import { CalendarDays, Columns3, Eye, List, Plus } from 'lucide-react';
import { type ReactNode, Suspense } from 'react';
import { useLocation } from 'react-router';
import { useCommands } from '../../commands/registry.tsx';
import { NotFoundPage } from '../../layout/not-found-page.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { PageHeader } from '../../ui/page-header.tsx';
import { SegmentedControl } from '../../ui/segmented-control.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useStored } from '../../ui/use-stored.ts';
import { TaskBoard } from '../board/task-board.tsx';
import { TaskCalendar } from '../calendar/task-calendar.tsx';
import { useVisitedSpaceId } from '../data/visited-space.ts';
import { TaskPanel } from '../detail/task-panel.tsx';
import { TaskList } from '../list/task-list.tsx';
import { useOpenTask } from '../open-task.ts';
import { useQuickAdd } from '../quick-add/use-quick-add.ts';
import { EmptyView } from './empty-view.tsx';
import { FilterMenu } from './filter-menu.tsx';
import { RefinementBar } from './refinement-bar.tsx';
import { useRefinements } from './refinements.ts';
import { SearchBar } from './search-bar.tsx';
import { useCanAdd, useView } from './use-view.ts';
import type { Layout, View } from './view.ts';
import { ViewMenu } from './view-menu.tsx';

const layouts = [
  { id: 'list', label: 'List', Icon: List, keys: 'v l' },
  { id: 'board', label: 'Board', Icon: Columns3, keys: 'v b' },
  { id: 'calendar', label: 'Calendar', Icon: CalendarDays, keys: 'v c' },
] as const;

export function TaskPage(): ReactNode {
  const view = useView();
  const { pathname } = useLocation();
  const { openId } = useOpenTask();
  if (view === undefined) return <Spinner />;
  if (view === null) return <NotFoundPage />;
  return (
    <div className="flex min-h-0 grow">
      <div className={clsx('@container/view relative flex min-w-0 grow flex-col', openId && '@max-3xl:invisible')}>
        <Suspense fallback={<Spinner />}>
          <ViewContent key={pathname} view={view} path={pathname} />
        </Suspense>
      </div>
      {openId && <TaskPanel taskId={openId} />}
    </div>
  );
}

function ViewContent({ view, path }: { view: View; path: string }): ReactNode {
  const refinements = useRefinements(view.query);
  const { query } = refinements;
  const quickAdd = useQuickAdd();
  const canAdd = useCanAdd();
  const offered = layouts.filter(({ id }) => view.layouts?.includes(id) ?? true);
  const [layout, setLayout] = useStored<Layout>(localStorage, `layout:${path}`, 'list');
  useCommands(
    offered.length > 1
      ? offered.map(({ id, Icon, keys }) => ({
          title: `Show as a ${id}`,
          group: 'Tasks',
          icon: Icon,
          keys,
          run: () => setLayout(id),
        }))
      : [],
  );

  return (
    <>
      <PageHeader title={view.title}>
        {offered.length > 1 && (
          <SegmentedControl
            compact
            label="Layout"
            options={offered.map(({ id, label, Icon }) => ({ id, label, icon: <Icon /> }))}
            value={layout}
            onChange={setLayout}
          />
        )}
        <FilterMenu view={view} layout={layout} refinements={refinements} />
        <ViewMenu view={view} layout={layout} />
        {canAdd && (
          <Button
            size="sm"
            variant="primary"
            icon={Plus}
            onPress={() => quickAdd.open()}
            className="ms-1 @max-xl/view:hidden"
          >
            Add task
          </Button>
        )}
      </PageHeader>
      {useVisitedSpaceId() && (
        <p className="flex items-center gap-2 bg-info-soft px-5 py-2 text-[13px] text-info">
          <Eye />
          You are reading this space as support staff. Each visit is recorded in the audit log.
        </p>
      )}
      {path === '/search' && <SearchBar refinements={refinements} />}
      <RefinementBar view={view} refinements={refinements} />
      {layout === 'list' && <TaskList query={query} empty={<EmptyView view={view} refinements={refinements} />} />}
      {layout === 'board' && <TaskBoard query={query} />}
      {layout === 'calendar' && <TaskCalendar query={query} />}
      {canAdd && (
        <div className="absolute end-4 bottom-4 z-2 grid *:size-13 *:rounded-full *:shadow-overlay peer-[[role=toolbar]]:hidden @xl/view:hidden [&_svg]:size-6">
          <IconButton variant="primary" icon={Plus} label="Add task" keys="q" onPress={() => quickAdd.open()} />
        </div>
      )}
    </>
  );
}
