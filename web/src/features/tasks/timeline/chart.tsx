import { defaultRangeExtractor, useVirtualizer } from '@tanstack/react-virtual';
import { type ReactNode, useEffect, useEffectEvent, useMemo, useState } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { startOfWeek } from '../../../../../core/src/dates/days.ts';
import { type Dates, useDates } from '../../../data/dates.ts';
import { useMe } from '../../../data/me.ts';
import { useSync } from '../../../data/sync/provider.tsx';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { Button } from '../../../ui/button.tsx';
import { firstWeekday } from '../../../ui/date-picker.tsx';
import { t } from '../../../ui/i18n.ts';
import { SegmentedControl } from '../../../ui/segmented-control.tsx';
import { useProvided } from '../../../ui/use-provided.ts';
import { useStored } from '../../../ui/use-stored.ts';
import type { Group } from '../groups/groups.ts';
import { SelectionContext } from '../selection/selection.ts';
import { type Arrow, Arrows } from './arrows.tsx';
import { Axis, Backdrop } from './axis.tsx';
import { headerHeight, rowHeight, type Scale, scaleFor, type Zoom, zooms } from './scale.ts';
import { dayNumber, spanOf, startsTooEarly } from './schedule.ts';
import { TimelineRow } from './timeline-row.tsx';
import { useReschedule } from './use-reschedule.ts';
import { useViewport } from './use-viewport.ts';

const bottomPadding = 96;
const mostArrows = 200;

function zoomOptions(): { id: Zoom; label: string }[] {
  return Object.entries(zooms).map(([id, { label }]) => ({ id: id as Zoom, label: t(label) }));
}

/** A task, or without one a section's heading. */
interface Row {
  group: Group;
  task?: Task;
  depth?: number;
}

function rowsOf(groups: readonly Group[]): Row[] {
  return groups.flatMap((group) => [
    ...(group.section && group.entries.length > 0 ? [{ group }] : []),
    ...group.entries.map((entry) => ({ ...entry, group })),
  ]);
}

function useScale(rows: readonly Row[], zoom: Zoom, today: number, dates: Dates): Scale {
  const { locale } = useMe();
  const { first, last, dayWidth } = useMemo(() => {
    const weekStart = dayNumber(startOfWeek(dates.today, firstWeekday(locale)).toString(), dates);
    const spans = rows.map(({ task }) => task && spanOf(task, dates));
    return scaleFor(spans, today, weekStart, zoom);
  }, [rows, zoom, today, dates, locale]);
  // Most edits leave it as it is, and then only their own row is rendered.
  return useMemo(() => ({ first, last, dayWidth, zoom }), [first, last, dayWidth, zoom]);
}

/** Renders only the rows in view, and the arrows that touch them. */
export function Chart({ groups }: { groups: readonly Group[] }): ReactNode {
  const dates = useDates();
  const { copy } = useSync();
  const { firstId } = useIds();
  const { current, isKeyboardMove, setCurrent } = useProvided(SelectionContext);
  const [scroller, setScroller] = useState<HTMLElement | null>(null);
  const [zoom, setZoom] = useStored<Zoom>(localStorage, 'timeline zoom', 'days');
  const today = dayNumber(dates.today.toString(), dates);
  const rows = useMemo(() => rowsOf(groups), [groups]);
  const rowOf = useMemo(() => new Map(rows.map(({ task }, row) => [task?.id, row])), [rows]);
  const links = useMemo(
    () => rows.flatMap(({ task }, to) => task?.blockedBy.map((id) => ({ from: rowOf.get(id) ?? -1, to })) ?? []),
    [rows, rowOf],
  );
  const scale = useScale(rows, zoom, today, dates);
  const viewport = useViewport(scroller, scale, today);
  const { dragRoot, dragged, onShift, onSchedule } = useReschedule(viewport.dayUnder);
  const tabStop = (current && rowOf.get(current.id)) ?? rows.findIndex(({ task }) => task);

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller,
    estimateSize: () => rowHeight,
    // The row that holds the focus stays in the page when it scrolls out of view.
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), tabStop])].sort((a, b) => a - b),
    overscan: 2,
    // Without a size, the first render has no rows, and the page is laid out twice.
    initialRect: { width: innerWidth, height: innerHeight },
    scrollMargin: headerHeight,
    scrollPaddingStart: headerHeight,
    useFlushSync: false,
  });
  const shown = new Set(virtualizer.getVirtualItems().map(({ index }) => index));

  const showCursor = useEffectEvent(() => {
    const span = current && spanOf(current, dates);
    if (isKeyboardMove) virtualizer.scrollToIndex(tabStop);
    if (span && !dragged) viewport.reveal(span);
  });
  const cursor = current && `${current.id} ${current.start} ${current.due}`;
  useEffect(() => void (cursor && showCursor()), [cursor]);

  const asShown = (task: Task | undefined): Task | undefined => (task?.id === dragged?.id ? dragged : task);

  function arrowFor({ from, to }: (typeof links)[number]): Arrow | [] {
    const [blocker, task] = [asShown(rows[from]?.task), asShown(rows[to]?.task)];
    const [fromSpan, toSpan] = [blocker && spanOf(blocker, dates), task && spanOf(task, dates)];
    if (!blocker || !task || !fromSpan || !toSpan) return [];
    const isTooEarly = startsTooEarly(task, blocker, dates);
    return { from: { row: from, span: fromSpan }, to: { row: to, span: toSpan }, isTooEarly };
  }
  const linksInView = links.filter(({ from, to }) => shown.has(from) || shown.has(to)).slice(0, mostArrows);

  /** A blocker counts even if it is in another project, or hidden by a filter. */
  function lateBlockerOf(task: Task): Task | undefined {
    const blockers = task.blockedBy.flatMap((id) => asShown(copy.task(id)) ?? []);
    return blockers.find((blocker) => startsTooEarly(task, blocker, dates));
  }

  function renderRow(index: number): ReactNode {
    const { group, depth = 0, task: stored } = rows[index] as Row;
    const task = asShown(stored);
    return (
      <li
        key={task ? firstId(task.id) : group.key}
        aria-posinset={index + 1}
        aria-setsize={rows.length}
        onFocus={task && (() => setCurrent(task))}
        className="absolute inset-x-0"
        style={{ top: index * rowHeight, height: rowHeight }}
      >
        {task ? (
          <TimelineRow
            task={task}
            depth={depth}
            scale={scale}
            isTabStop={index === tabStop}
            isDragged={task === dragged}
            lateBlocker={lateBlockerOf(task)?.title}
            onShift={onShift}
            onSchedule={onSchedule}
          />
        ) : (
          <h2 className="sticky left-0 z-3 h-full w-(--titles) truncate border-e bg-canvas ps-3.5 pe-2 pt-3 text-[13px] font-semibold">
            <bdi>{group.title}</bdi>
          </h2>
        )}
      </li>
    );
  }

  return (
    <div
      ref={dragRoot}
      dir="ltr"
      className="isolate flex min-h-0 grow flex-col [--titles:9rem] @xl/view:[--titles:15rem] @5xl/view:[--titles:18rem]"
    >
      <div className="flex h-12 shrink-0 items-center justify-between gap-2 border-b px-3">
        <SegmentedControl label={t('Zoom')} options={zoomOptions()} value={zoom} onChange={setZoom} />
        <Button size="sm" onPress={() => viewport.scrollTo(today)}>
          {t('Today')}
        </Button>
      </div>
      <div ref={setScroller} className="min-h-0 grow overflow-auto overscroll-x-none">
        <div
          className="relative flex min-h-full flex-col overflow-clip"
          style={{ width: `calc(var(--titles) + ${(scale.last + 1 - scale.first) * scale.dayWidth}px)` }}
        >
          <Axis key={zoom} scale={scale} today={today} scroller={scroller} />
          <div className="relative flex grow" style={{ minHeight: rows.length * rowHeight + bottomPadding }}>
            <Backdrop scale={scale} today={today} />
            <Arrows arrows={linksInView.flatMap(arrowFor)} scale={scale} />
            <div className="sticky left-0 z-2 w-(--titles) border-e bg-canvas" />
            <ul aria-label={t('Timeline')}>{[...shown].map(renderRow)}</ul>
          </div>
        </div>
      </div>
    </div>
  );
}
