import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byPosition, lastPosition, maxPositionLength, placeAmong } from './position.ts';

const rowsAt = (positions) => positions.map((position, id) => ({ id, position }));

/** Moves a row, checks the new order, and returns how many rows that changed. */
function move(rows, moved, previous) {
  const expected = rows.filter((row) => row !== moved);
  expected.splice(expected.indexOf(previous) + 1, 0, moved);
  const positions = placeAmong(rows, moved, previous);
  for (const [row, position] of positions) row.position = position;
  expect(rows.sort(byPosition)).toEqual(expected);
  return positions.size;
}

test('any move gives the order asked for, among old, new and tied positions', () => {
  const moves = fc.array(fc.tuple(fc.nat(4), fc.nat(5)), { maxLength: 30 });
  const property = fc.property(moves, (pairs) => {
    const now = lastPosition('2031-03-01T09:00:00.000Z');
    const rows = rowsAt(['j0000000009', 'j0000000010', now, now, now]);
    for (const [from, to] of pairs) if (from !== to) move(rows, rows[from], rows[to]);
  });
  fc.assert(property, { seed: 16 });
});

test('moves into one gap never run out of room, and hardly ever move another row', () => {
  const rows = rowsAt(Array.from({ length: 4 }, () => lastPosition('2031-03-01T09:00:00.000Z')));
  let changed = 0;
  for (let count = 0; count < 3000; count++) {
    changed += move(rows, rows[2], rows[0]);
    expect(rows[1].position.length).toBeLessThanOrEqual(maxPositionLength);
  }
  expect(changed).toBeGreaterThan(3000);
  expect(changed).toBeLessThan(3010);
});
