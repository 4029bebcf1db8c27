import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Span } from './schedule.ts';

export const rowHeight = 36;
export const headerHeight = 52;

export const zooms = {
  days: { label: msg('Days'), dayWidth: 32 },
  weeks: { label: msg('Weeks'), dayWidth: 14 },
  months: { label: msg('Months'), dayWidth: 4 },
};

export type Zoom = keyof typeof zooms;

/** The days that the timeline covers. It begins on the first day of a week. */
export interface Scale extends Span {
  zoom: Zoom;
  dayWidth: number;
}

/** A browser cannot lay out the width that a date in the year 9999 would need. */
const furthestDays = 20 * 365;
const [pastPx, futurePx] = [500, 2000];

/** Covers the bars and today, with room to drag beyond them. `weekStart` is any first day of a week. */
export function scaleFor(spans: Iterable<Span | undefined>, today: number, weekStart: number, zoom: Zoom): Scale {
  const { dayWidth } = zooms[zoom];
  let [first, last] = [today, today];
  for (const span of spans) if (span) [first, last] = [Math.min(first, span.first), Math.max(last, span.last)];
  const weeksTo = (day: number): number => Math.floor((day - weekStart) / 7);
  return {
    zoom,
    dayWidth,
    first: weekStart + 7 * weeksTo(Math.max(first, today - furthestDays) - pastPx / dayWidth),
    last: weekStart + 7 * weeksTo(Math.min(last, today + furthestDays) + futurePx / dayWidth) + 6,
  };
}

/** Where a day begins, in pixels. Days beyond the scale are at its ends. */
export function xOf(day: number, { first, last, dayWidth }: Scale): number {
  return (Math.min(Math.max(day, first), last) - first) * dayWidth;
}

export function boxOf({ first, last }: Span, scale: Scale): { left: number; width: number } {
  const left = xOf(first, scale);
  return { left, width: xOf(last, scale) + scale.dayWidth - left };
}
