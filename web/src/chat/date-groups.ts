const dayMs = 86_400_000;

const recentGroups = [
  { days: 0, name: 'Today' },
  { days: 1, name: 'Yesterday' },
  { days: 7, name: 'Previous 7 days' },
  { days: 30, name: 'Previous 30 days' },
];

/** Groups things under headings by how many of the person's calendar days ago they were last touched. */
export function groupByDate<Item extends { updatedAt: string }>(
  items: Item[],
  now: Date,
  timeZone: string,
): [string, Item[]][] {
  const dayFormat = new Intl.DateTimeFormat('en', { timeZone, dateStyle: 'medium' });
  const monthFormat = new Intl.DateTimeFormat('en', { timeZone, month: 'long', year: 'numeric' });
  const dayNumber = (instant: Date): number => Date.parse(`${dayFormat.format(instant)} UTC`) / dayMs;
  const today = dayNumber(now);

  function heading({ updatedAt }: Item): string {
    const instant = new Date(updatedAt);
    const daysAgo = today - dayNumber(instant);
    return recentGroups.find(({ days }) => daysAgo <= days)?.name ?? monthFormat.format(instant);
  }
  return [...Map.groupBy(items, heading)];
}
