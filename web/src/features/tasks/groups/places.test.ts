import { expect, test } from 'vitest';
import { nestSubtasks } from './groups.ts';
import { locate, placeAfterStep, placeBeside } from './places.ts';

const group = (key, parents) => ({
  key,
  entries: nestSubtasks(Object.entries(parents).map(([id, parentId]) => ({ id: Number(id), parentId }))),
});
const groups = [group('a', { 1: null, 2: null, 3: 2, 4: 2, 5: null }), group('b', { 6: null, 7: 6 })];
const at = (id) => locate(groups, id);
const describe = (place) => place && `${place.group.key} after ${place.afterId}`;

test.each([
  [5, 'above', 1, 'a after null'],
  [1, 'above', 3, 'a after 2'],
  [1, 'above', 2, 'a after null'],
  [4, 'above', 3, 'a after null'],
  [4, 'below', 5, undefined],
  [2, 'below', 3, undefined],
  [4, 'above', 7, 'b after 6'],
])('task %i, dropped %s task %i, goes to %s', (moved, side, target, place) => {
  expect(describe(placeBeside(at(target), side === 'below', at(moved)))).toBe(place);
});

test.each([
  [1, 1, 'a after 2'],
  [5, -1, 'a after 1'],
  [2, -1, 'a after null'],
  [5, 1, 'b after null'],
  [6, -1, 'a after 5'],
  [4, 1, undefined],
  [1, -1, undefined],
])('task %i, moved by %i, goes to %s', (id, step, place) => {
  const neighbour = groups[groups.indexOf(at(id).group) + step];
  expect(describe(placeAfterStep(at(id), step, neighbour))).toBe(place);
});
