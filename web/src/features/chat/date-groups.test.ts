import { expect, test } from 'vitest';
import { groupByDate } from './date-groups.ts';

function headings(instants, now, timeZone) {
  const items = instants.map((updatedAt) => ({ updatedAt }));
  return groupByDate(items, new Date(now), timeZone).map(([heading, group]) => [heading, group.length]);
}

test('recent days get names, and earlier ones their month', () => {
  const days = ['03-31', '03-30', '03-29', '03-24', '03-23', '03-01', '02-28', '01-05'];
  expect(
    headings(
      days.map((day) => `2027-${day}T10:00Z`),
      '2027-03-31T12:00Z',
      'UTC',
    ),
  ).toEqual([
    ['Today', 1],
    ['Yesterday', 1],
    ['Previous 7 days', 2],
    ['Previous 30 days', 2],
    ['February 2027', 1],
    ['January 2027', 1],
  ]);
});

test('a day ends at midnight in the person’s own zone', () => {
  const [instants, now] = [['2027-01-10T10:59Z'], '2027-01-10T11:01Z'];
  expect(headings(instants, now, 'UTC')).toEqual([['Today', 1]]);
  expect(headings(instants, now, 'Pacific/Auckland')).toEqual([['Yesterday', 1]]);
});
