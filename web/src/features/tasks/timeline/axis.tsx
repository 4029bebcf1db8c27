import { useVirtualizer } from '@tanstack/react-virtual';
import { clsx } from 'clsx';
import { memo, type ReactNode } from 'react';
import { useDates } from '../../../data/dates.ts';
import { boxOf, headerHeight, type Scale, xOf } from './scale.ts';
import { dayAt, dayNumber } from './schedule.ts';

interface AxisProps {
  scale: Scale;
  today: number;
  scroller: HTMLElement | null;
}

/** The months and days above the bars. Give it a new key when the zoom changes. */
export const Axis = memo(({ scale, today, scroller }: AxisProps): ReactNode => {
  const dates = useDates();
  const weeks = useVirtualizer({
    horizontal: true,
    count: (scale.last + 1 - scale.first) / 7,
    getScrollElement: () => scroller,
    initialOffset: () => scroller?.scrollLeft ?? 0,
    estimateSize: () => 7 * scale.dayWidth,
    overscan: 3,
    useFlushSync: false,
  }).getVirtualItems();
  const days = weeks.flatMap(({ index }) => Array.from({ length: 7 }, (_, day) => scale.first + 7 * index + day));
  const months = [...new Set(days.map((day) => `${dayAt(day).slice(0, 8)}01`))];
  const isNumbered = (day: number): boolean =>
    day === today ||
    scale.zoom === 'days' ||
    ((day - scale.first) % 7 === 0 && Math.abs(day - today) * scale.dayWidth > 20);

  return (
    <div aria-hidden className="sticky top-0 z-4 flex border-b bg-canvas text-xs" style={{ height: headerHeight }}>
      <div className="sticky left-0 z-1 w-(--titles) shrink-0 border-e bg-canvas" />
      <div className="relative grow overflow-clip">
        {months.map((month) => {
          const first = dayNumber(month, dates);
          return (
            <div
              key={month}
              className="absolute top-1.5 flex"
              style={boxOf({ first, last: first + dates.dayOf(month).daysInMonth - 1 }, scale)}
            >
              <span className="sticky left-(--titles) truncate px-2 font-medium">
                {dates.format(month, { month: scale.zoom === 'months' ? 'short' : 'long', year: 'numeric' })}
              </span>
            </div>
          );
        })}
        {days.filter(isNumbered).map((day) => (
          <span
            key={day}
            className={clsx(
              'absolute bottom-1 w-5 -translate-x-1/2 rounded-full text-center text-[11px] leading-5 tabular-nums',
              day === today ? 'bg-accent font-semibold text-on-accent' : 'text-muted',
            )}
            style={{ left: xOf(day, scale) + scale.dayWidth / 2 }}
          >
            {Number(dayAt(day).slice(8))}
          </span>
        ))}
      </div>
    </div>
  );
});

/** Shades Saturdays and Sundays, and draws a line at today. */
export function Backdrop({ scale, today }: Omit<AxisProps, 'scroller'>): ReactNode {
  const { dayWidth } = scale;
  // Day 2 was a Saturday.
  const saturday = (((2 - scale.first) % 7) + 7) % 7;
  const shaded = scale.zoom === 'months' ? 1 : 2 * dayWidth;
  return (
    <div
      className="absolute inset-y-0 right-0 left-(--titles)"
      style={{
        backgroundImage: `linear-gradient(to right, var(--color-hover) ${shaded}px, transparent 0)`,
        backgroundSize: 7 * dayWidth,
        backgroundPositionX: scale.zoom === 'months' ? 0 : saturday * dayWidth,
      }}
    >
      <div className="absolute inset-y-0 w-px bg-accent/50" style={{ left: xOf(today, scale) + dayWidth / 2 }} />
    </div>
  );
}
