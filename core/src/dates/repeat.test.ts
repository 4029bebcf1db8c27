import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createTranslator } from '../i18n/translator.ts';
import { describeRepeat } from './describe-repeat.ts';
import { nextDue, startRepeat } from './repeat.ts';

const instant = (text) => Temporal.Instant.from(text);
const longAgo = instant('1900-01-01T00:00Z');

function start(rule, due, { timeZone = 'UTC', afterCompletion = false, now = '2026-03-25T10:00Z' } = {}) {
  return startRepeat({ rule, due, timeZone, afterCompletion, now: instant(now) });
}

/** The dates that follow when each one is completed early. */
function following(occurrence, count) {
  const next = count > 0 && nextDue(occurrence.repeat, occurrence.due, longAgo);
  return next ? [next.due, ...following(next, count - 1)] : [];
}

describe('the dates of a series', () => {
  test.each([
    ['FREQ=MONTHLY', '2027-01-31', ['2027-02-28', '2027-03-31', '2027-04-30']],
    ['FREQ=MONTHLY', '2027-01-30', ['2027-02-28', '2027-03-30', '2027-04-30']],
    ['FREQ=MONTHLY;BYMONTHDAY=15,31', '2027-01-31', ['2027-02-15', '2027-02-28', '2027-03-15']],
    ['FREQ=MONTHLY;BYMONTHDAY=-1', '2028-01-31', ['2028-02-29', '2028-03-31', '2028-04-30']],
    ['FREQ=MONTHLY;INTERVAL=3', '2026-11-30', ['2027-02-28', '2027-05-30', '2027-08-30']],
    ['FREQ=YEARLY', '2028-02-29', ['2029-02-28', '2030-02-28', '2031-02-28', '2032-02-29']],
    ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', '2027-03-04', ['2027-03-05', '2027-03-08']],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR', '2027-03-01', ['2027-03-05', '2027-03-15']],
    ['FREQ=MONTHLY;BYDAY=2TU', '2027-03-09', ['2027-04-13', '2027-05-11']],
    ['FREQ=MONTHLY;BYDAY=-1FR', '2027-03-26', ['2027-04-30', '2027-05-28']],
    ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', '2027-01-29', ['2027-02-26', '2027-03-31']],
  ])('%s from %s', (rule, due, expected) => {
    expect(following(start(rule, due), expected.length)).toEqual(expected);
  });

  test.each([
    ['FREQ=DAILY;COUNT=3', '2027-03-01', ['2027-03-02', '2027-03-03']],
    ['FREQ=MONTHLY;COUNT=3', '2027-01-30', ['2027-02-28', '2027-03-30']],
    ['FREQ=WEEKLY;BYDAY=MO;COUNT=2', '2027-03-03', ['2027-03-08']],
    ['FREQ=DAILY;UNTIL=20270302', '2027-03-01T22:00:00.000Z', ['2027-03-02T22:00:00.000Z']],
    ['FREQ=DAILY;UNTIL=20270303T080000Z', '2027-03-01T09:00:00.000Z', ['2027-03-02T09:00:00.000Z']],
    ['FREQ=YEARLY', '9899-01-01', []],
  ])('%s from %s ends', (rule, due, expected) => {
    expect(following(start(rule, due), 9)).toEqual(expected);
  });

  test.each([
    ['Pacific/Auckland', '2026-09-25T21:00:00.000Z', ['2026-09-26T20:00:00.000Z', '2026-09-27T20:00:00.000Z']],
    ['Europe/Berlin', '2026-03-28T01:30:00.000Z', ['2026-03-29T01:30:00.000Z', '2026-03-30T00:30:00.000Z']],
    ['Europe/Berlin', '2026-10-24T00:30:00.000Z', ['2026-10-25T00:30:00.000Z', '2026-10-26T01:30:00.000Z']],
    ['America/Nuuk', '2026-03-28T01:30:00.000Z', ['2026-03-29T01:30:00.000Z', '2026-03-30T00:30:00.000Z']],
  ])('daily in %s from %s keeps its time and every day', (timeZone, due, expected) => {
    expect(following(start('FREQ=DAILY', due, { timeZone }), 2)).toEqual(expected);
  });

  test('an overdue task moves past now, however old it is', () => {
    const { repeat, due } = start('FREQ=DAILY', '1901-01-01T12:00:00.000Z');
    expect(nextDue(repeat, due, instant('2027-03-01T11:00Z')).due).toBe('2027-03-01T12:00:00.000Z');
    expect(nextDue(repeat, due, instant('2027-03-01T12:00Z')).due).toBe('2027-03-02T12:00:00.000Z');
  });

  test.each(['2027-03-05', '2027-03-05T18:00:00.000Z', '2027-03-01T07:00:00.000Z'])(
    'a Monday task that was moved to %s returns to Mondays',
    (moved) => {
      const { repeat } = start('FREQ=WEEKLY', '2027-03-01T09:00:00.000Z');
      expect(nextDue(repeat, moved, longAgo)).toEqual({ repeat, due: '2027-03-08T09:00:00.000Z' });
    },
  );

  test("after completion counts from the person's day, and COUNT runs down", () => {
    const first = start('FREQ=DAILY;INTERVAL=3;COUNT=2', '2027-03-01', {
      timeZone: 'America/New_York',
      afterCompletion: true,
    });
    const second = nextDue(first.repeat, first.due, instant('2027-03-10T02:00Z'));
    expect(second.due).toBe('2027-03-12');
    expect(nextDue(second.repeat, second.due, instant('2027-03-12T12:00Z'))).toBeNull();
  });
});

describe('starting a series', () => {
  test.each([
    ['FREQ=MONTHLY;BYMONTHDAY=28', '2026-03-28'],
    ['FREQ=MONTHLY;BYMONTHDAY=3', '2026-04-03'],
    ['FREQ=DAILY', '2026-03-25'],
    ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO', '2026-03-30'],
    ['FREQ=DAILY;BYHOUR=9;BYMINUTE=30', '2026-03-26T09:30:00.000Z'],
  ])('%s with no date starts on %s', (rule, due) => {
    expect(start(rule, null).due).toBe(due);
  });

  test('keeps the rule as written, and its start in local time', () => {
    const { repeat } = start('rrule:byday=mo;freq=weekly', '2027-03-01T08:30:00.000Z', { timeZone: 'Europe/Berlin' });
    expect(repeat).toMatchObject({ rule: 'BYDAY=MO;FREQ=WEEKLY', start: '2027-03-01T09:30:00' });
  });

  test.each([
    ['', 'must be an RRULE'],
    ['often', 'must be an RRULE'],
    ['FREQ=DAILY;FREQ=WEEKLY', 'twice'],
    ['FREQ=DAILY;COLOUR=RED', 'COLOUR'],
    ['FREQ=DAILY;INTERVAL=0', 'INTERVAL'],
    ['FREQ=WEEKLY;BYDAY=XX', 'BYDAY'],
    ['FREQ=DAILY;UNTIL=20270230', 'UNTIL'],
    ['FREQ=SECONDLY', 'once a day at most'],
    ['FREQ=DAILY;BYHOUR=1,2,3', 'once a day at most'],
    ['FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30', 'never'],
    ['FREQ=DAILY;BYMONTH=4;BYMONTHDAY=31', 'never'],
    ['FREQ=MONTHLY;BYDAY=MO;BYSETPOS=9', 'never'],
    ['FREQ=DAILY;UNTIL=20200101', 'ends before'],
  ])('refuses "%s"', (rule, problem) => {
    for (const due of [null, '2027-03-01']) expect(() => start(rule, due)).toThrow(new RegExp(`^repeat: .*${problem}`));
  });
});

describe('in any zone', () => {
  const seeded = { seed: 5545, numRuns: 200 };
  const zones = fc.constantFrom(...Intl.supportedValuesOf('timeZone'));
  const days = (from, span) => fc.nat(span).map((offset) => Temporal.PlainDate.from(from).add({ days: offset }));
  const times = fc.nat(47).map((halves) => new Temporal.PlainTime().add({ minutes: 30 * halves }));
  const dueAt = (day, plainTime, timeZone) =>
    new Date(day.toZonedDateTime({ timeZone, plainTime }).epochMilliseconds).toISOString();

  test('the nth date is the start plus n intervals, on the same wall clock', () => {
    const units = fc.constantFrom(['DAILY', 'days'], ['WEEKLY', 'weeks'], ['MONTHLY', 'months'], ['YEARLY', 'years']);
    const intervals = fc.integer({ min: 1, max: 5 });
    fc.assert(
      fc.property(zones, days('2026-01-01', 1500), times, units, intervals, (timeZone, day, time, [freq, unit], n) => {
        fc.pre(day.toZonedDateTime({ timeZone, plainTime: time }).toPlainTime().equals(time));
        const first = start(`FREQ=${freq};INTERVAL=${n}`, dueAt(day, time, timeZone), { timeZone });
        const expected = [1, 2, 3, 4, 5, 6].map((step) => dueAt(day.add({ [unit]: n * step }), time, timeZone));
        expect(following(first, 6)).toEqual(expected);
      }),
      seeded,
    );
  });

  test('a daily series misses no day around a change of the clocks', () => {
    fc.assert(
      fc.property(zones, days('2026-01-01', 365), times, (timeZone, from, time) => {
        const change = from.toZonedDateTime(timeZone).getTimeZoneTransition('next');
        fc.pre(change !== null);
        const day = change.toPlainDate().subtract({ days: 2 });
        const expected = [1, 2, 3, 4].map((step) => dueAt(day.add({ days: step }), time, timeZone));
        expect(following(start('FREQ=DAILY', dueAt(day, time, timeZone), { timeZone }), 4)).toEqual(expected);
      }),
      seeded,
    );
  });

  test('a series of any age gives the first fitting day after today', () => {
    const lastWorkday = (day) =>
      (day.dayOfWeek < 5 && day.day === day.daysInMonth) || (day.dayOfWeek === 5 && day.daysInMonth - day.day < 3);
    const rules = fc.constantFrom(
      ['FREQ=DAILY;BYDAY=SA,SU', (day) => day.dayOfWeek > 5],
      ['FREQ=DAILY;BYMONTH=6', (day) => day.month === 6],
      ['FREQ=WEEKLY;BYDAY=TU,FR;BYSETPOS=-1', (day) => day.dayOfWeek === 5],
      ['FREQ=MONTHLY;BYMONTHDAY=30', (day) => day.day === Math.min(30, day.daysInMonth)],
      ['FREQ=MONTHLY;BYDAY=5WE', (day) => day.dayOfWeek === 3 && day.day > 28],
      ['FREQ=MONTHLY;BYDAY=FR;BYMONTHDAY=13', (day) => day.dayOfWeek === 5 && day.day === 13],
      ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', lastWorkday],
      ['FREQ=YEARLY;BYMONTH=5;BYDAY=1MO', (day) => day.month === 5 && day.dayOfWeek === 1 && day.day < 8],
      ['FREQ=YEARLY;BYYEARDAY=100', (day) => day.dayOfYear === 100],
    );
    fc.assert(
      fc.property(zones, days('1900-01-01', 45_000), days('2026-01-01', 1500), rules, (timeZone, from, today, rule) => {
        const [text, fits] = rule;
        const { repeat, due } = start(text, from.toString(), { timeZone });
        let expected = today.add({ days: 1 });
        while (!fits(expected)) expected = expected.add({ days: 1 });
        expect(nextDue(repeat, due, instant(dueAt(today, '22:00', timeZone))).due).toBe(expected.toString());
      }),
      seeded,
    );
  });
});

test.each([
  ['FREQ=DAILY', 'every day'],
  ['FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', 'every weekday'],
  ['FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR', 'every 2 weeks on Monday and Friday'],
  ['FREQ=MONTHLY;BYMONTHDAY=1,22;COUNT=6', 'every month on the 1st and the 22nd, 6 times'],
  ['FREQ=MONTHLY;BYMONTHDAY=-1', 'every month on the last day'],
  ['FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', 'every month on the last weekday'],
  ['FREQ=YEARLY;BYMONTH=11;BYDAY=4TH', 'every year on the 4th Thursday of November'],
  ['FREQ=DAILY;BYHOUR=9;UNTIL=20270301T000000Z', 'every day at 09:00, until 1 March 2027'],
])('%s reads "%s"', (rule, words) => {
  expect(describeRepeat(rule)).toBe(words);
});

test.each([
  ['de', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO,FR', 'alle 2 Wochen am Montag und Freitag'],
  ['de', 'FREQ=MONTHLY;BYMONTHDAY=-1;COUNT=6', 'jeden Monat am letzten Tag, 6-mal'],
  ['fr', 'FREQ=MONTHLY;BYMONTHDAY=1,22', 'tous les mois le 1er et 22'],
  ['es', 'FREQ=YEARLY;BYMONTH=11;BYDAY=4TH', 'cada año el cuarto jueves de noviembre'],
])('in %s, %s reads "%s"', async (language, rule, words) => {
  const { default: catalogue } = await import(`../i18n/messages/${language}.json`);
  expect(describeRepeat(rule, createTranslator(language, language, catalogue))).toBe(words);
});
