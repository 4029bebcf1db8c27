import { expect, test } from 'vitest';
import { Dates } from '../../../data/dates.ts';
import { shift, startsTooEarly } from './schedule.ts';

const dates = new Dates('en-GB', 'Europe/London', Date.parse('2027-03-20T12:00:00Z'));

test.each([
  // The clocks change on 28 March.
  ['both', 3, ['2027-03-25', '2027-03-26T09:00:00.000Z'], ['2027-03-28', '2027-03-29T08:00:00.000Z']],
  ['both', -1, ['2027-03-25', null], ['2027-03-24', null]],
  ['start', -2, [null, '2027-03-25'], ['2027-03-23', '2027-03-25']],
  ['start', 9, ['2027-03-23', '2027-03-25'], ['2027-03-25', '2027-03-25']],
  ['due', 2, ['2027-03-25', null], ['2027-03-25', '2027-03-27']],
  ['due', -9, ['2027-03-23T17:00:00.000Z', '2027-03-25T09:00:00.000Z'], ['2027-03-23', '2027-03-23T09:00:00.000Z']],
])('moving %s by %i days takes %j to %j', (part, days, [start, due], after) => {
  expect(Object.values(shift({ start, due }, part, days, dates))).toEqual(after);
});

test.each([
  [{ start: '2027-03-24' }, { due: '2027-03-25' }, true],
  [{ due: '2027-03-24' }, { due: '2027-03-25' }, true],
  [{ start: '2027-03-25' }, { due: '2027-03-25T17:00:00.000Z' }, false],
  [{ start: '2027-03-25T09:00:00.000Z' }, { due: '2027-03-25T17:00:00.000Z' }, true],
  [{ start: '2027-03-24' }, { due: '2027-03-25', status: 'Completed' }, false],
])('%j starts before %j is due: %s', (task, blocker, isTooEarly) => {
  expect(startsTooEarly(task, blocker, dates)).toBe(isTooEarly);
});
