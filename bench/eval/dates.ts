import { parseArgs } from 'node:util';
import type { QuickAdd } from '../../core/src/api/schemas/quick-add.ts';
import { parseQuickAdd } from '../../core/src/dates/parse/quick-add.ts';
import { parseRule, weekdayCodes } from '../../core/src/dates/rule.ts';
import { type Outcome, printMisses, readRows, share } from './corpus.ts';

/** A date has `expected` and `also`; a repeat has `timex`. */
interface Case {
  text: string;
  reference: string;
  expected?: string;
  also?: string[];
  timex?: string;
  locale?: string;
}

const frequencies: Record<string, string> = { D: 'DAILY', W: 'WEEKLY', M: 'MONTHLY', Y: 'YEARLY' };
const dayPartHours: Record<string, [from: number, to: number]> = {
  MO: [5, 12],
  AF: [12, 17],
  EV: [16, 21],
  NI: [20, 24],
};

/** The source lists each reading of "Monday at 2.30", so any that is not past is right. */
function isRightDate({ due }: QuickAdd, { expected, also = [], reference }: Case): boolean {
  const accepted = [expected, ...also.filter((date) => date >= reference.slice(0, 10))];
  return due !== null && accepted.includes(due.slice(0, 19));
}

function isRightRepeat({ repeat, due }: QuickAdd, timex: string): boolean {
  if (!repeat || !due) return false;
  const { FREQ, INTERVAL = 1, BYDAY } = parseRule(repeat);
  const [, days = '', time] = /^(.*?)(?:T(MO|AF|EV|NI|[\d:]+))?$/.exec(timex) ?? [];
  const [from, to] = dayPartHours[time ?? ''] ?? [];
  const hour = Number(due.slice(11, 13));
  if (time && !(from && to ? hour >= from && hour < to : due.startsWith(time, 11))) return false;

  if (days === '') return FREQ === 'DAILY' && INTERVAL === 1;
  const weekends = days.replace('XXXX-WXX-WE', 'P1WE');
  if (/^P\d+WE$/.test(weekends))
    return weekends === `P${INTERVAL}WE` && FREQ === 'WEEKLY' && /^SA(,SU)?$/.test(String(BYDAY));
  if (/^P1[WB]D$/.test(days)) return String(BYDAY) === 'MO,TU,WE,TH,FR';
  if (days.startsWith('XXXX-XX-')) return FREQ === 'MONTHLY' && due.slice(8, 10) === days.slice(8);
  if (/^XXXX-\d/.test(days)) return FREQ === 'YEARLY' && due.slice(5, 10) === days.slice(5);
  if (days === 'P0.5Y') return FREQ === 'MONTHLY' && INTERVAL === 6;
  const weekday = /^XXXX-WXX-(\d)$/.exec(days);
  if (weekday) return FREQ === 'WEEKLY' && String(BYDAY) === weekdayCodes[Number(weekday[1]) - 1];
  const [, count, unit = ''] = /^P(\d+)([DWMY])$/.exec(days) ?? [];
  return FREQ === frequencies[unit] && INTERVAL === Number(count);
}

function score(row: Case): Outcome<Case> & { isWrong: boolean } {
  const now = Temporal.PlainDateTime.from(row.reference).toZonedDateTime('UTC').toInstant();
  const draft = parseQuickAdd(row.text, { now, timeZone: 'UTC', locale: row.locale ?? values.locale });
  const isRight = row.timex ? isRightRepeat(draft, row.timex) : isRightDate(draft, row);
  return {
    row,
    isRight,
    isWrong: !isRight && draft.due !== null,
    got: `${draft.due} ${draft.repeat ?? ''} instead of ${row.timex ?? row.expected}`,
  };
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { misses: { type: 'boolean' }, locale: { type: 'string', default: 'en-US' } },
});
const [folder] = positionals;
if (!folder) {
  console.error('Usage: npm run eval:dates -- DIR [--misses] [--locale en-US]');
  process.exit(2);
}

const outcomes = readRows<Case>(folder)
  .filter((row) => row.reference)
  .map(score);
if (values.misses) printMisses(outcomes);
for (const [locale, group] of Map.groupBy(outcomes, ({ row }) => row.locale ?? values.locale)) {
  console.log(locale);
  console.log(`  Dates    ${share(group.filter(({ row }) => !row.timex))}`);
  console.log(`  Repeats  ${share(group.filter(({ row }) => row.timex))}`);
  console.log(`  Both     ${share(group)}`);
  console.log(`  Misread  ${group.filter(({ isWrong }) => isWrong).length}`);
}
