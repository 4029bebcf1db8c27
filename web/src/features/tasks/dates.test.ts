import { expect, test } from 'vitest';
import { Dates } from '../../data/dates.ts';
import { byDate, nestSubtasks } from './groups/groups.ts';

// Friday evening in New York, where the clocks go forward on Sunday. It is Saturday in UTC.
const dates = new Dates('en-GB', 'America/New_York', Date.parse('2027-03-13T02:00:00Z'));

test.each([
  ['2027-03-11', 'Yesterday', true],
  ['2027-03-12', 'Today', false],
  ['2027-03-13T01:00:00.000Z', 'Today 20:00', true],
  ['2027-03-13T04:30:00.000Z', 'Today 23:30', false],
  ['2027-03-13', 'Tomorrow', false],
  ['2027-03-18', 'Thursday', false],
  ['2027-03-19', '19 Mar', false],
  ['2028-01-05', '5 Jan 2028', false],
])('%s is "%s" on the person’s own calendar', (due, name, isPast) => {
  expect([dates.describe(due), dates.isPast(due)]).toEqual([name, isPast]);
});

test('a task keeps its time on the clock when it moves across a change of the clocks', () => {
  expect(dates.moveTo('2027-03-15', '2027-03-12T14:00:00.000Z')).toBe('2027-03-15T13:00:00.000Z');
  expect(dates.moveTo('2027-03-15', '2027-03-12')).toBe('2027-03-15');
});

test('a list groups by the person’s days, with subtasks under a parent of the same day', () => {
  const tasks = [
    { id: 1, parentId: null, due: '2027-03-01' },
    { id: 2, parentId: 4, due: '2027-03-12' },
    { id: 3, parentId: 4, due: '2027-03-13' },
    { id: 4, parentId: null, due: '2027-03-13T04:30:00.000Z' },
  ];
  const rows = byDate(tasks, dates, false).flatMap(([{ day }, found]) =>
    nestSubtasks(found).map(({ task, depth }) => [task.id, String(day), depth]),
  );
  expect(rows).toEqual([
    [1, 'overdue', 0],
    [4, '2027-03-12', 0],
    [2, '2027-03-12', 1],
    [3, '2027-03-13', 0],
  ]);
});
