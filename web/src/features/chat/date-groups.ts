import { dayOf } from '../../../../core/src/dates/days.ts';

const recentGroups = [
  { days: 0, name: 'Today' },
  { days: 1, name: 'Yesterday' },
  { days: 7, name: 'Previous 7 days' },
  { days: 30, name: 'Previous 30 days' },
];

/** Groups items under headings such as "Yesterday", by the day of their last update in the zone. */
export function groupByDate<Item extends { updatedAt: string }>(
  items: Item[],
  now: Date,
  timeZone: string,
): [string, Item[]][] {
  const monthFormat = new Intl.DateTimeFormat('en', { timeZone, month: 'long', year: 'numeric' });
  const today = dayOf(now.toISOString(), timeZone);

  function heading({ updatedAt }: Item): string {
    const daysAgo = today.since(dayOf(updatedAt, timeZone)).days;
    return recentGroups.find(({ days }) => daysAgo <= days)?.name ?? monthFormat.format(new Date(updatedAt));
  }
  return [...Map.groupBy(items, heading)];
}
