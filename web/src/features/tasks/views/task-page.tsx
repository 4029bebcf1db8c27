import { clsx } from 'clsx';
import { Archive, CalendarDays, ChartGantt, Columns3, Eye, List, Plus, SearchX } from 'lucide-react';
import { Fragment, type ReactNode, Suspense, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useLocation, useNavigationType } from 'react-router';
import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { useMe } from '../../../data/me.ts';
import { useVisitedSpaceId } from '../../../data/spaces.ts';
import { useCopy } from '../../../data/sync/provider.tsx';
import { useIds } from '../../../data/sync/use-outbox.ts';
import type { FilterParams } from '../../../data/tasks/filters.ts';
import { afterPaint } from '../../../ui/after-paint.ts';
import { Button, IconButton, LinkButton } from '../../../ui/button.tsx';
import { EmptyState } from '../../../ui/empty-state.tsx';
import { t } from '../../../ui/i18n.ts';
import { lazyComponent } from '../../../ui/lazy-component.ts';
import { NotFoundPage } from '../../../ui/not-found-page.tsx';
import { PageHeader } from '../../../ui/page-header.tsx';
import { SearchField } from '../../../ui/search-field.tsx';
import { SegmentedControl } from '../../../ui/segmented-control.tsx';
import { Spinner } from '../../../ui/spinner.tsx';
import { useDebounced } from '../../../ui/use-debounced.ts';
import { usePreload } from '../../../ui/use-preload.ts';
import { useStored } from '../../../ui/use-stored.ts';
import { useCommands } from '../../commands/registry.tsx';
import { TeamHint } from '../../common/team-hint.tsx';
import { SearchResults } from '../../search/search-results.tsx';
import type { Grouping } from '../groups/groups.ts';
import { TaskList } from '../list/task-list.tsx';
import { useOpenTask } from '../open-task.ts';
import { useOpenQuickAdd } from '../quick-add/use-quick-add.ts';
import { EstimateBar } from './estimate-bar.tsx';
import { FilterMenu } from './filter-menu.tsx';
import { RefinementBar } from './refinement-bar.tsx';
import { type Refinements, useRefinements } from './refinements.ts';
import { mapIdsInUrl, useRealUrl } from './use-real-url.ts';
import { type Layout, useCanAdd, useView, type View } from './view.ts';
import { ViewMenu } from './view-menu.tsx';

const TaskPanel = lazyComponent(() => import('../detail/task-panel.tsx'), 'TaskPanel');
const TaskBoard = lazyComponent(() => import('../board/task-board.tsx'), 'TaskBoard');
const TaskCalendar = lazyComponent(() => import('../calendar/task-calendar.tsx'), 'TaskCalendar');
const TaskTimeline = lazyComponent(() => import('../timeline/task-timeline.tsx'), 'TaskTimeline');

function preloadLayouts(): Promise<unknown> {
  return Promise.all([TaskBoard, TaskCalendar, TaskTimeline].map((layout) => layout.preload()));
}

const layouts = [
  { id: 'list', label: msg('List'), command: msg('Show as a list'), Icon: List, keys: 'v l' },
  { id: 'board', label: msg('Board'), command: msg('Show as a board'), Icon: Columns3, keys: 'v b' },
  { id: 'calendar', label: msg('Calendar'), command: msg('Show as a calendar'), Icon: CalendarDays, keys: 'v c' },
  { id: 'timeline', label: msg('Timeline'), command: msg('Show as a timeline'), Icon: ChartGantt, keys: 'v t' },
] as const;

function defaultGrouping({ project }: View, { view, sort }: FilterParams): Grouping {
  if (sort === 'due' && (view === 'today' || view === 'upcoming')) return 'date';
  return project ? 'section' : 'none';
}

export function TaskPage(): ReactNode {
  const view = useView();
  const { pathname } = useLocation();
  const { openId } = useOpenTask();
  const { firstId } = useIds();
  useRealUrl();
  usePreload(preloadLayouts);
  // At once after the first rows, since a click on one may follow.
  useEffect(() => afterPaint(TaskPanel.preload), []);
  // It stays the same when a new project or filter gets its id.
  const path = mapIdsInUrl(pathname, firstId);
  if (view === undefined) return <Spinner />;
  if (view === null) return <NotFoundPage />;
  return (
    <div className="flex min-h-0 grow">
      <div className={clsx('@container/view relative flex min-w-0 grow flex-col', openId && '@max-3xl:invisible')}>
        <Suspense fallback={<Spinner />}>
          <ViewContent view={view} path={path} />
        </Suspense>
      </div>
      <Suspense>{openId && <TaskPanel taskId={openId} />}</Suspense>
    </div>
  );
}

function ViewContent({ view, path }: { view: View; path: string }): ReactNode {
  const refinements = useRefinements(view.query);
  const { query } = refinements;
  const openQuickAdd = useOpenQuickAdd();
  const canAdd = useCanAdd();
  const ListLayout = path === '/search' ? SearchResults : TaskList;
  const offered = layouts.filter(({ id }) => view.layouts?.includes(id) ?? id !== 'timeline');
  const [layout, setLayout] = useStored<Layout>(localStorage, `layout:${path}`, 'list');
  const [grouping, setGrouping] = useStored<Grouping>(localStorage, `grouping:${path}`, defaultGrouping(view, query));
  const empty = <EmptyView view={view} refinements={refinements} />;
  useCommands(
    offered.length > 1
      ? offered.map(({ id, command, Icon, keys }) => ({
          title: t(command),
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
          <div className="flex @max-md/view:[&_button]:px-1.5">
            <SegmentedControl
              compact
              label={t('Layout')}
              options={offered.map(({ id, label, Icon }) => ({ id, label: t(label), icon: <Icon /> }))}
              value={layout}
              onChange={setLayout}
            />
          </div>
        )}
        <FilterMenu view={view} layout={layout} refinements={refinements} grouping={grouping} onGroup={setGrouping} />
        <ViewMenu key={path} view={view} layout={layout} />
        {canAdd && (
          <Button
            size="sm"
            variant="primary"
            icon={Plus}
            onPress={() => openQuickAdd()}
            className="ms-1 @max-xl/view:hidden"
          >
            {t('Add task')}
          </Button>
        )}
      </PageHeader>
      {useVisitedSpaceId() && (
        <p className="flex items-center gap-2 bg-info-soft px-5 py-2 text-[13px] text-info">
          <Eye />
          {t('You are reading this space as support staff. Each visit is recorded in the audit log.')}
        </p>
      )}
      {view.project?.archived && (
        <p className="flex items-center gap-2 border-b bg-sunken px-5 py-2 text-[13px] text-muted">
          <Archive />
          {t('This project is archived.')}
        </p>
      )}
      <Fragment key={path}>
        {path === '/search' && <SearchBar refinements={refinements} />}
        <RefinementBar view={view} refinements={refinements} />
        {query.view === 'today' && <EstimateBar query={query} />}
        {layout === 'list' && <ListLayout view={view} query={query} grouping={grouping} empty={empty} />}
        {layout === 'board' && <TaskBoard view={view} query={query} />}
        {layout === 'calendar' && <TaskCalendar query={query} />}
        {layout === 'timeline' && view.project && (
          <Suspense fallback={<Spinner />}>
            <TaskTimeline query={query} project={view.project} empty={empty} />
          </Suspense>
        )}
      </Fragment>
      {canAdd && (
        <div className="absolute end-4 bottom-4 z-2 grid *:size-13 *:rounded-full *:shadow-overlay peer-[[role=toolbar]]:hidden @xl/view:hidden [&_svg]:size-6">
          <IconButton variant="primary" icon={Plus} label={t('Add task')} keys="q" onPress={() => openQuickAdd()} />
        </div>
      )}
    </>
  );
}

function SearchBar({ refinements: { query, refine } }: { refinements: Refinements }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(query.q ?? '');
  // Until the local copy is complete, each search is a request, and so waits for a pause in typing.
  const isLocal = useCopy(({ isComplete }) => isComplete);
  const settled = useDebounced(text.trim());
  const search = (q: string): void => void (q !== (query.q ?? '') && refine('q', q));
  const searchSettled = useEffectEvent(() => search(text.trim()));
  useEffect(() => {
    if (settled === text.trim()) searchSettled();
  }, [settled, text]);

  function type(typed: string): void {
    setText(typed);
    if (isLocal) search(typed.trim());
  }

  // Navigating here again, such as by the shortcut, starts a new search.
  const { key, search: parameters } = useLocation();
  const freshVisit = useNavigationType() === 'PUSH' && !parameters ? key : undefined;
  useEffect(() => {
    if (!freshVisit) return;
    setText('');
    input.current?.focus();
  }, [freshVisit]);

  return (
    <div className="mx-auto w-full max-w-4xl px-3 pt-3 @4xl/view:ps-9">
      <SearchField
        label={t('Search tasks')}
        autoFocus
        inputRef={input}
        maxLength={limits.searchLength}
        value={text}
        onChange={type}
        onSubmit={() => input.current?.blur()}
      />
    </div>
  );
}

function EmptyView({ view, refinements }: { view: View; refinements: Refinements }): ReactNode {
  const openQuickAdd = useOpenQuickAdd();
  const canAdd = useCanAdd();
  const hasTeam = useMe().spaces.some(({ kind }) => kind === 'organization');

  if (refinements.isRefined) {
    return (
      <EmptyState icon={SearchX} title={t('No task matches')}>
        {t('Try fewer words, or fewer conditions.')}
      </EmptyState>
    );
  }
  const actions = canAdd && (
    <div className="flex gap-2">
      <Button icon={Plus} onPress={() => openQuickAdd()}>
        {t('Add a task')}
      </Button>
      {view.empty.offersImport && (
        <LinkButton variant="ghost" href="/settings/transfer">
          {t('Import from another app')}
        </LinkButton>
      )}
    </div>
  );
  return (
    <div className="overflow-y-auto pt-[8vh]">
      <EmptyState
        icon={view.icon}
        title={view.empty.title}
        action={view.query.assigneeId && !hasTeam ? <TeamHint /> : actions}
      >
        {view.empty.hint}
      </EmptyState>
    </div>
  );
}
