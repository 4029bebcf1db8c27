import { defaultRangeExtractor, type Range, useVirtualizer } from '@tanstack/react-virtual';
import { clsx } from 'clsx';
import { type ReactNode, useCallback, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import type { TaskPages } from '../../../data/tasks/lists.ts';
import { useProvided } from '../../../ui/use-provided.ts';
import { SelectionContext } from '../selection/selection.ts';

const rowsAhead = 40;
/** Keeps the last row clear of the bulk bar and the floating button. */
const bottomPadding = 96;

interface VirtualTasksProps<Row> {
  label: string;
  /** A row that is not a task, such as a heading, is given by its key. */
  rows: readonly Row[];
  pages: TaskPages;
  rowHeight: number;
  className?: string;
  /** Shown under the last row. */
  footer?: ReactNode;
  children(row: Row, index: number, isTabStop: boolean): ReactNode;
}

/** Renders only the visible tasks, and loads more near the end. */
export function VirtualTasks<Row extends Task | string>(props: VirtualTasksProps<Row>): ReactNode {
  const { label, rows, pages, rowHeight, className, footer, children } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const { current, isKeyboardMove, setCurrent } = useProvided(SelectionContext);
  const { firstId } = useIds();
  const [focusedKey, setFocusedKey] = useState<string>();
  const cursor = current ? rows.indexOf(current as Row) : -1;
  const tabStop = cursor < 0 ? rows.findIndex((row) => typeof row !== 'string') : cursor;
  const focused = focusedKey ? rows.indexOf(focusedKey as Row) : -1;

  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    getItemKey: useCallback(
      (index: number) => {
        const row: Task | string = rows[index] ?? '';
        return typeof row === 'string' ? row : firstId(row.id);
      },
      [rows, firstId],
    ),
    estimateSize: () => rowHeight,
    // The row that holds the focus stays in the page when it scrolls out of view.
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), tabStop, focused])]
          .filter((index) => index >= 0)
          .sort((a, b) => a - b),
      [tabStop, focused],
    ),
    overscan: 1,
    // Without a size, the first render has no rows, and the page is laid out twice.
    initialRect: { width: innerWidth, height: innerHeight },
    paddingEnd: bottomPadding,
    scrollPaddingEnd: bottomPadding,
    useFlushSync: false,
  });

  const showCursor = useEffectEvent(() => cursor >= 0 && virtualizer.scrollToIndex(cursor));
  const keyboardTarget = isKeyboardMove ? current : undefined;
  useEffect(() => {
    if (keyboardTarget !== undefined) showCursor();
  }, [keyboardTarget]);

  const items = virtualizer.getVirtualItems();
  const isNearEnd = (virtualizer.range?.endIndex ?? 0) >= rows.length - rowsAhead;
  useEffect(() => {
    if (isNearEnd) pages.loadMore();
  });

  return (
    <div ref={scroller} className={clsx('min-h-0 grow overflow-y-auto', className)}>
      <ul aria-label={label} className="relative mx-auto max-w-4xl" style={{ height: virtualizer.getTotalSize() }}>
        {items.map(({ key, index, start }) => {
          const row = rows[index];
          return (
            row && (
              <li
                key={key}
                ref={virtualizer.measureElement}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={pages.hasMore ? -1 : rows.length}
                onFocus={() => (typeof row === 'string' ? setFocusedKey(row) : setCurrent(row))}
                className="absolute inset-x-0"
                style={{ top: start }}
              >
                {children(row, index, index === tabStop)}
              </li>
            )
          );
        })}
      </ul>
      {footer && !pages.hasMore && (
        <div className="relative" style={{ marginTop: -bottomPadding, paddingBottom: bottomPadding }}>
          {footer}
        </div>
      )}
    </div>
  );
}
