import { dayOf } from '../../../../core/src/dates/days.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { t } from '../../ui/i18n.ts';

const recentGroups = [
  { days: 0, name: msg('Today') },
  { days: 1, name: msg('Yesterday') },
  { days: 7, name: msg('Previous 7 days') },
  { days: 30, name: msg('Previous 30 days') },
];

/** Groups items under headings such as "Yesterday", by the day of their last update in the zone. */
export function groupByDate<Item extends { updatedAt: string }>(
  items: Item[],
  now: Date,
  timeZone: string,
): [string, Item[]][] {
  const monthFormat = new Intl.DateTimeFormat(t.language, { timeZone, month: 'long', year: 'numeric' });
  const today = dayOf(now.toISOString(), timeZone);

  function heading({ updatedAt }: Item): string {
    const daysAgo = today.since(dayOf(updatedAt, timeZone)).days;
    const recent = recentGroups.find(({ days }) => daysAgo <= days);
    return recent ? t(recent.name) : monthFormat.format(new Date(updatedAt));
  }
  return [...Map.groupBy(items, heading)];
}
