const units: Record<string, string> = { DAILY: 'day', WEEKLY: 'week', MONTHLY: 'month', YEARLY: 'year' };
const weekdays = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];
const ordinalSuffixes: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };

const ordinalRules = new Intl.PluralRules('en', { type: 'ordinal' });
const conjunction = new Intl.ListFormat('en-GB');
const alternatives = new Intl.ListFormat('en-GB', { type: 'disjunction' });
const monthFormat = new Intl.DateTimeFormat('en-GB', { month: 'long', timeZone: 'UTC' });

type Parts = (name: string) => string[];

/** A valid RRULE in plain English, such as "every 2 weeks on Monday and Friday". */
export function describeRepeat(rule: string): string {
  const values = new Map(rule.split(';').map((part) => part.split('=') as [string, string]));
  const parts: Parts = (name) => values.get(name)?.trim().split(',') ?? [];
  const unit = units[String(parts('FREQ'))];
  if (!unit) return rule;

  const dates = unit === 'year' ? pickedDates(parts) : [];
  const interval = Number(parts('INTERVAL')[0] ?? 1);
  const days = describeDays(parts);
  const isEveryWeekday = interval === 1 && days === 'weekdays' && (unit === 'day' || unit === 'week');
  const period = interval === 1 ? `every ${unit}` : `every ${interval} ${unit}s`;
  if (dates.length > 0) return `${period} on ${conjunction.format(dates)}${describeEnd(parts)}`;
  const [hour] = parts('BYHOUR');
  const phrases = [
    isEveryWeekday ? 'every weekday' : period,
    !isEveryWeekday && days && `on ${days}`,
    listed('in week', parts('BYWEEKNO')),
    listed(days.startsWith('the') ? 'of' : 'in', parts('BYMONTH').map(monthName)),
    hour && `at ${hour.padStart(2, '0')}:${(parts('BYMINUTE')[0] ?? '').padStart(2, '0')}`,
  ];
  return phrases.filter(Boolean).join(' ') + describeEnd(parts);
}

/** The dates that BYSETPOS picks from the pairs of a rule's months and days. */
function pickedDates(parts: Parts): string[] {
  const [months = [], days = []] = ['BYMONTH', 'BYMONTHDAY'].map((name) =>
    parts(name)
      .map(Number)
      .sort((a, b) => a - b),
  );
  if (parts('BYDAY').length > 0 || days.some((day) => day < 0)) return [];
  const dates = months.flatMap((month) =>
    days.filter((day) => day <= new Date(2001, month, 0).getDate()).map((day) => `${day} ${monthName(String(month))}`),
  );
  return parts('BYSETPOS').flatMap((position) => dates[Number(position) - 1] ?? []);
}

function describeDays(parts: Parts): string {
  const isWorkWeek = String(parts('BYDAY').toSorted()) === 'FR,MO,TH,TU,WE';
  const named = parts('BYDAY').map(weekdayName);
  const numbered = [
    ...parts('BYMONTHDAY').map((day) => `the ${ordinal(day)}${day.startsWith('-') ? ' day' : ''}`),
    ...parts('BYYEARDAY').map((day) => `the ${ordinal(day)} day of the year`),
  ];

  const positions = parts('BYSETPOS').map(ordinal);
  if (positions.length > 0) {
    const among = numbered.length > 0 ? `of ${conjunction.format(numbered)}` : alternatives.format(named) || 'day';
    return `the ${conjunction.format(positions)} ${isWorkWeek ? 'weekday' : among}`;
  }
  if (numbered.length === 0) return isWorkWeek ? 'weekdays' : conjunction.format(named);
  return conjunction.format(numbered) + (named.length > 0 ? ` if it is a ${alternatives.format(named)}` : '');
}

function describeEnd(parts: Parts): string {
  const [count] = parts('COUNT');
  if (count) return count === '1' ? ', once' : `, ${count} times`;
  const [until] = parts('UNTIL');
  return until ? `, until ${Number(until.slice(6, 8))} ${monthName(until.slice(4, 6))} ${until.slice(0, 4)}` : '';
}

function listed(preposition: string, items: string[]): string {
  return items.length > 0 ? `${preposition} ${conjunction.format(items)}` : '';
}

function ordinal(position: string): string {
  const number = Number(position);
  if (number === -1) return 'last';
  const nth = `${Math.abs(number)}${ordinalSuffixes[ordinalRules.select(Math.abs(number))]}`;
  return number < 0 ? `${nth} to last` : nth;
}

function weekdayName(day: string): string {
  const name = weekdays.find((weekday) => weekday.toUpperCase().startsWith(day.slice(-2))) ?? day;
  return day.length > 2 ? `the ${ordinal(day.slice(0, -2))} ${name}` : name;
}

function monthName(month: string): string {
  return monthFormat.format(Date.UTC(2000, Number(month) - 1));
}
