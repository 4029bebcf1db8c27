import type { ReactNode } from 'react';
import { boxOf, rowHeight, type Scale } from './scale.ts';
import type { Span } from './schedule.ts';

interface End {
  row: number;
  span: Span;
}

/** From a blocker to the task that waits for it. */
export interface Arrow {
  from: End;
  to: End;
  isTooEarly: boolean;
}

const halfBar = 10;
const bend = 4;

function pathOf({ from, to }: Arrow, scale: Scale): string {
  const blocker = boxOf(from.span, scale);
  const down = Math.sign(to.row - from.row);
  const [x1, y1] = [blocker.left + blocker.width - Math.min(12, blocker.width / 2), (from.row + 0.5) * rowHeight];
  const [x2, y2] = [boxOf(to.span, scale).left - 1, (to.row + 0.5) * rowHeight];
  const turn = down * bend;
  // If the task starts to the left of the line, the line goes back between the rows.
  const back =
    x2 - x1 < 2 * bend ? `V${y2 - (down * rowHeight) / 2 - turn}q0 ${turn} -4 ${turn}H${x2 - 6}q-4 0 -4 ${turn}` : '';
  return `M${x1} ${y1 + down * halfBar}${back}V${y2 - turn}q0 ${turn} 4 ${turn}H${x2}m-3.5 -3.5l3.5 3.5l-3.5 3.5`;
}

/** Hidden from screen readers, for which each row says what it waits for. */
export function Arrows({ arrows, scale }: { arrows: readonly Arrow[]; scale: Scale }): ReactNode {
  return (
    <svg
      aria-hidden
      strokeWidth={1.25}
      strokeLinecap="round"
      strokeLinejoin="round"
      className="pointer-events-none absolute top-0 left-(--titles) size-px overflow-visible fill-none"
    >
      {arrows.map((arrow) => (
        <path
          key={`${arrow.from.row} ${arrow.to.row}`}
          d={pathOf(arrow, scale)}
          className={arrow.isTooEarly ? 'stroke-danger' : 'stroke-muted/70'}
        />
      ))}
    </svg>
  );
}
