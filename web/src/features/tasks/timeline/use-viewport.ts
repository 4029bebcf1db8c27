import { useEffect, useLayoutEffect, useRef } from 'react';
import { type Scale, xOf } from './scale.ts';
import type { Span } from './schedule.ts';

const marginPx = 96;

interface Viewport {
  /** The day, with its fraction, at a position in the window. It is off by a constant, so use it for distances. */
  dayUnder(x: number): number;
  scrollTo(day: number): void;
  /** Scrolls only if none of the bar is in view. */
  reveal(span: Span): void;
}

/** Scrolls sideways. It opens near today, and keeps its days in view when the scale grows or zooms. */
export function useViewport(scroller: HTMLElement | null, scale: Scale, today: number): Viewport {
  const { first, dayWidth } = scale;
  /** The day that is `marginPx` into the view. */
  const anchor = useRef(today);
  useLayoutEffect(() => {
    scroller?.scrollTo({ left: (anchor.current - first) * dayWidth - marginPx });
  }, [scroller, first, dayWidth]);
  useEffect(() => {
    function remember(): void {
      anchor.current = first + ((scroller?.scrollLeft ?? 0) + marginPx) / dayWidth;
    }
    scroller?.addEventListener('scroll', remember);
    return () => scroller?.removeEventListener('scroll', remember);
  }, [scroller, first, dayWidth]);

  const scrollTo = (day: number): void => scroller?.scrollTo({ left: xOf(day, scale) - marginPx });
  return {
    dayUnder: (x) => first + (x + (scroller?.scrollLeft ?? 0)) / dayWidth,
    scrollTo,
    reveal(span) {
      if (!scroller) return;
      const titlesWidth = scroller.scrollWidth - (scale.last + 1 - first) * dayWidth;
      const [left, right] = [scroller.scrollLeft, scroller.scrollLeft + scroller.clientWidth - titlesWidth];
      if (xOf(span.last + 1, scale) <= left || xOf(span.first, scale) >= right) scrollTo(span.first);
    },
  };
}
