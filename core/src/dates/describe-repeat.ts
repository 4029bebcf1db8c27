import { type Message, msg } from '../i18n/message.ts';
import { english, type Translator } from '../i18n/translator.ts';

const periods: Record<string, (count: number) => Message> = {
  DAILY: (count) => msg('{count, plural, =1 {every day} other {every # days}}', { count }),
  WEEKLY: (count) => msg('{count, plural, =1 {every week} other {every # weeks}}', { count }),
  MONTHLY: (count) => msg('{count, plural, =1 {every month} other {every # months}}', { count }),
  YEARLY: (count) => msg('{count, plural, =1 {every year} other {every # years}}', { count }),
};
const weekdays = ['MO', 'TU', 'WE', 'TH', 'FR', 'SA', 'SU'];

type Parts = (name: string) => string[];

/** A valid RRULE in words, such as "every 2 weeks on Monday and Friday". */
export function describeRepeat(rule: string, t: Translator = english): string {
  const values = new Map(rule.split(';').map((part) => part.split('=') as [string, string]));
  const parts: Parts = (name) => values.get(name)?.trim().split(',') ?? [];
  const period = periods[String(parts('FREQ'))]?.(Number(parts('INTERVAL')[0] ?? 1));
  if (!period) return rule;

  const dates = String(parts('FREQ')) === 'YEARLY' ? pickedDates(parts, t) : [];
  const repeat =
    dates.length > 0 ? t('{repeat} on {days}', { repeat: period, days: dates }) : narrowed(t(period), parts, t);
  const [[count], [until]] = [parts('COUNT'), parts('UNTIL')];
  if (count) return t('{repeat}, {count, plural, =1 {once} other {# times}}', { repeat, count: Number(count) });
  if (!until) return repeat;
  const end = Date.UTC(Number(until.slice(0, 4)), Number(until.slice(4, 6)) - 1, Number(until.slice(6, 8)));
  return t('{repeat}, until {date}', { repeat, date: formatDate(end, { dateStyle: 'long' }, t) });
}

/** Each message takes the words so far, so that a language can put its addition before or after them. */
function narrowed(period: string, parts: Parts, t: Translator): string {
  let repeat = withDays(period, parts, t);
  const weeks = parts('BYWEEKNO');
  if (weeks.length > 0) repeat = t('{repeat} in week {weeks}', { repeat, weeks });
  const months = parts('BYMONTH').map((month) => formatDate(Date.UTC(2001, Number(month) - 1), { month: 'long' }, t));
  if (months.length > 0) {
    const isCounted = /\d/.test(
      ['BYMONTHDAY', 'BYYEARDAY', 'BYSETPOS'].flatMap(parts).join() + (parts('BYDAY')[0] ?? ''),
    );
    repeat = t(isCounted ? '{repeat} of {months}' : '{repeat} in {months}', { repeat, months });
  }
  const [[hour], [minute = '']] = [parts('BYHOUR'), parts('BYMINUTE')];
  return hour
    ? t('{repeat} at {time}', { repeat, time: `${hour.padStart(2, '0')}:${minute.padStart(2, '0')}` })
    : repeat;
}

/** The dates that BYSETPOS picks from the pairs of a rule's months and days. */
function pickedDates(parts: Parts, t: Translator): string[] {
  const [months = [], days = []] = ['BYMONTH', 'BYMONTHDAY'].map((name) =>
    parts(name)
      .map(Number)
      .sort((a, b) => a - b),
  );
  if (parts('BYDAY').length > 0 || days.some((day) => day < 0)) return [];
  const dates = months.flatMap((month) =>
    days
      .filter((day) => day <= new Date(2001, month, 0).getDate())
      .map((day) => formatDate(Date.UTC(2001, month - 1, day), { day: 'numeric', month: 'long' }, t)),
  );
  return parts('BYSETPOS').flatMap((position) => dates[Number(position) - 1] ?? []);
}

function withDays(repeat: string, parts: Parts, t: Translator): string {
  const isWorkWeek = String(parts('BYDAY').toSorted()) === 'FR,MO,TH,TU,WE';
  const named = parts('BYDAY').map((day) => weekdayName(day, t));
  const numbered = [
    ...parts('BYMONTHDAY').map((day) => dayOfMonth(day, t)),
    ...parts('BYYEARDAY').map((day) => t('the {nth} day of the year', { nth: ordinal(day, t) })),
  ];
  const on = (days: string | string[]): string => t('{repeat} on {days}', { repeat, days });
  const anyNamed = t.list(named, 'disjunction');

  const nth = parts('BYSETPOS').map((position) => ordinal(position, t));
  if (nth.length > 0) {
    if (isWorkWeek) return on(t('the {nth} weekday', { nth }));
    if (numbered.length > 0) return on(t('the {nth} of {days}', { nth, days: numbered }));
    return on(anyNamed ? t('the {nth} {weekday}', { nth, weekday: anyNamed }) : t('the {nth} day', { nth }));
  }
  if (numbered.length > 0)
    return anyNamed ? t('{repeat} if it is a {weekday}', { repeat: on(numbered), weekday: anyNamed }) : on(numbered);
  if (!isWorkWeek) return anyNamed ? on(named) : repeat;
  const isEachWeek = ['DAILY', 'WEEKLY'].includes(String(parts('FREQ'))) && Number(parts('INTERVAL')[0] ?? 1) === 1;
  return isEachWeek ? t('every weekday') : t('{repeat} on weekdays', { repeat });
}

function dayOfMonth(day: string, t: Translator): string {
  if (day.startsWith('-')) return t('the {nth} day', { nth: ordinal(day, t) });
  return t('day of the month|the {day, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}', {
    day: Number(day),
  });
}

function ordinal(position: string, t: Translator): string {
  const number = Number(position);
  if (number === -1) return t('as in the last day|last');
  const nth = t('{number, selectordinal, one {#st} two {#nd} few {#rd} other {#th}}', { number: Math.abs(number) });
  return number < 0 ? t('{nth} to last', { nth }) : nth;
}

function weekdayName(day: string, t: Translator): string {
  // 2001 began on a Monday.
  const weekday = formatDate(Date.UTC(2001, 0, 1 + weekdays.indexOf(day.slice(-2))), { weekday: 'long' }, t);
  return day.length > 2 ? t('the {nth} {weekday}', { nth: ordinal(day.slice(0, -2), t), weekday }) : weekday;
}

/** In the language of the sentence around it, which may not be the locale's. */
function formatDate(time: number, options: Intl.DateTimeFormatOptions, { language }: Translator): string {
  return new Date(time).toLocaleDateString(language === 'en' ? 'en-GB' : language, { ...options, timeZone: 'UTC' });
}
