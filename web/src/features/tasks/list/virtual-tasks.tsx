import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { clsx } from 'clsx';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useRef } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import type { TaskPages } from '../../../data/tasks/lists.ts';
import { useProvided } from '../../../ui/use-provided.ts';
import { SelectionContext } from '../selection/selection.ts';

const rowsAhead = 40;
/** Keeps the last row clear of the bulk bar and the floating button. */
const bottomPadding = 96;

interface VirtualTasksProps {
  label: string;
  tasks: readonly Task[];
  pages: TaskPages;
  rowHeight: number;
  className?: string;
  children(task: Task, index: number, isTabStop: boolean): ReactNode;
}

/** Renders only the visible tasks, and loads more near the end. */
export function VirtualTasks({ label, tasks, pages, rowHeight, className, children }: VirtualTasksProps): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const { current, isKeyboardMove, setCurrent } = useProvided(SelectionContext);
  const { firstId } = useIds();
  const cursor = current ? tasks.indexOf(current) : -1;
  const tabStop = Math.max(cursor, 0);

  const virtualizer = useVirtualizer({
    count: tasks.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback((index: number) => firstId(tasks[index]?.id ?? index), [tasks, firstId]),
    estimateSize: () => rowHeight,
    // The row that holds the focus stays in the page when it scrolls out of view.
    rangeExtractor: useCallback(
      (range: Range) => [...new Set([...defaultRangeExtractor(range), tabStop])].sort((a, b) => a - b),
      [tabStop],
    ),
    overscan: 3,
    paddingEnd: bottomPadding,
    scrollPaddingEnd: bottomPadding,
    useFlushSync: false,
  });

  const showCursor = useEffectEvent(() => cursor >= 0 && virtualizer.scrollToIndex(cursor));
  const keyboardTargetId = isKeyboardMove ? current?.id : undefined;
  useEffect(() => {
    if (keyboardTargetId !== undefined) showCursor();
  }, [keyboardTargetId]);

  const items = virtualizer.getVirtualItems();
  const isNearEnd = (virtualizer.range?.endIndex ?? 0) >= tasks.length - rowsAhead;
  useEffect(() => {
    if (isNearEnd) pages.loadMore();
  });

  return (
    <div ref={scroller} className={clsx('min-h-0 grow overflow-y-auto', className)}>
      <ul aria-label={label} className="relative mx-auto max-w-4xl" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ key, index, start }) => {
          const task = tasks[index];
          return (
            task && (
              <li
                key={key}
                ref={virtualizer.measureElement}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={pages.hasMore ? -1 : tasks.length}
                onFocus={() => setCurrent(task)}
                className="absolute inset-x-0"
                style={{ top: start }}
              >
                {children(task, index, index === tabStop)}
              </li>
            )
          );
        })}
      </ul>
    </div>
  );
}
