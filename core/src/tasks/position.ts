// Manual order. A position is a fractional index: there is always another between two, so a move changes one row.
import { generateNKeysBetween } from 'fractional-indexing';

export interface Positioned {
  id: number;
  position: string;
}

export const maxPositionLength = 200;

/** Rows that have to make room get positions this short, so that they do not have to again soon. */
const spreadLength = 40;

let lastTick = 0;

/** A position after all others. It comes from the clock, so that a create needs no read. "p" heads 16 digits. */
export function lastPosition(now: string): string {
  lastTick = Math.max(lastTick + 1, Date.parse(now) * 1000);
  return `p${String(lastTick).padStart(16, '0')}`;
}

export function byPosition(a: Positioned, b: Positioned): number {
  return Number(a.position > b.position) - Number(a.position < b.position) || a.id - b.id;
}

/**
 * New positions that put `moved` between `previous` and the rows that follow it. Those move too if the gap is used up,
 * or if they tie with `previous`. With `hasMore`, the answer is undefined if more of them are needed to tell.
 */
export function placeAfter<Row extends Positioned>(
  moved: Row,
  previous: Positioned | undefined,
  following: readonly Row[],
  hasMore = false,
): Map<Row, string> | undefined {
  const lower = previous?.position ?? null;
  for (let count = 0; ; count = 2 * count + 1) {
    const upper = following[count]?.position ?? null;
    if (upper === null && hasMore) return undefined;
    if (upper !== null && upper === lower) continue;
    const rows = [moved, ...following.slice(0, count)];
    const positions = generateNKeysBetween(lower, upper, rows.length);
    if (positions.every(({ length }) => length <= (count === 0 ? maxPositionLength : spreadLength))) {
      return new Map(rows.map((row, index) => [row, positions[index] as string]));
    }
  }
}

/** The same for a list that is all in memory. */
export function placeAmong<Row extends Positioned>(
  rows: readonly Row[],
  moved: Row,
  previous: Positioned | undefined,
): Map<Row, string> {
  const following = rows.filter((row) => row.id !== moved.id && (!previous || byPosition(row, previous) > 0));
  return placeAfter(moved, previous, following.sort(byPosition)) as Map<Row, string>;
}
