import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { QuickAdd } from '../../api/schemas/quick-add.ts';
import { startRepeat } from '../repeat.ts';
import { parseQuickAdd } from './quick-add.ts';
import { moveDue, parseSchedule } from './schedule.ts';

/** Wednesday 25 March 2026, 10:00. */
const speaker = { now: Temporal.Instant.from('2026-03-25T10:00Z'), timeZone: 'UTC', locale: 'en-US' };
const parse = (text, options) => parseQuickAdd(text, { ...speaker, ...options });
const stored = (due) => (due.includes('T') ? new Date(`${due}Z`).toISOString() : due);

test('a line gives every field, and says where from', () => {
  expect(parse('Pay rent every month on the 1st #Home @bills p1')).toEqual({
    title: 'Pay rent',
    start: null,
    due: '2026-04-01',
    estimate: null,
    remindBefore: 0,
    repeat: 'FREQ=MONTHLY;BYMONTHDAY=1',
    repeatAfterCompletion: false,
    priority: 'High',
    labels: ['bills'],
    project: 'Home',
    section: null,
    assignee: null,
    spans: [
      { field: 'repeat', start: 9, end: 31, text: 'every month on the 1st' },
      { field: 'project', start: 32, end: 37, text: '#Home' },
      { field: 'labels', start: 38, end: 44, text: '@bills' },
      { field: 'priority', start: 45, end: 47, text: 'p1' },
    ],
  });
});

test.each([
  ['Write report for 45 min', { title: 'Write report', estimate: 45, due: null }],
  ['Write report tomorrow 3pm for 1h30', { title: 'Write report', estimate: 90, due: stored('2026-03-26T15:00') }],
  ['Run for half an hour on Friday #Health', { title: 'Run', estimate: 30, due: '2026-03-27', project: 'Health' }],
  ['Read (takes 1.5 hours)', { title: 'Read', estimate: 90 }],
  ['Stretch for 10m every day', { title: 'Stretch', estimate: 10, repeat: 'FREQ=DAILY' }],
  ['Prepare for 30 minute interview', { title: 'Prepare for 30 minute interview', estimate: null }],
  ['Rent a van for 2 days', { title: 'Rent a van for 2 days', estimate: null }],
  ['Sprint for 400m', { title: 'Sprint for 400m', estimate: null }],
  ['Vet Thursday 4pm remind me 20 minutes before', { title: 'Vet', remindBefore: 20, due: stored('2026-03-26T16:00') }],
  ['Fly on Monday, with a reminder the day before', { title: 'Fly', remindBefore: 1440, due: '2026-03-30' }],
  ['Call at 5pm for 20 min and remind me an hour early', { title: 'Call', estimate: 20, remindBefore: 60 }],
  ['Paint the fence starting Monday', { title: 'Paint the fence', start: '2026-03-30', due: null }],
  ['Essay starting Monday due Friday', { title: 'Essay', start: '2026-03-30', due: '2026-04-03' }],
  ['Essay due 10 April, start 1 April', { title: 'Essay', start: '2026-04-01', due: '2026-04-10' }],
  ['Audit from Thursday to Friday', { title: 'Audit', start: '2026-03-26', due: '2026-03-27' }],
  ['School starts Monday', { title: 'School starts', start: null, due: '2026-03-30' }],
  ['Gym at 5pm starting Monday', { start: null, due: stored('2026-03-30T17:00') }],
  ['Gym every day starting Monday', { start: null, due: '2026-03-30' }],
  ['Fix the tap /in progress tomorrow', { title: 'Fix the tap', section: 'In progress', due: '2026-03-26' }],
  ['Fix the tap #Home /Kitchen', { title: 'Fix the tap', project: 'Home', section: 'Kitchen' }],
  ['Fix the tap #Home/Kitchen', { title: 'Fix the tap', project: 'Home', section: 'Kitchen' }],
  ['Clean /tmp and/or /done/old #Home /usr/bin', { title: 'Clean /tmp and/or /done/old /usr/bin', section: null }],
])('"%s" is read for planning', (text, fields) => {
  expect(parse(text, { projects: ['Home'], sections: ['In progress', 'Done'] })).toMatchObject(fields);
});

describe('dates', () => {
  test.each([
    ['today', '2026-03-25'],
    ['the day after tomorrow', '2026-03-27'],
    ['on Wednesday', '2026-03-25'],
    ['next Friday', '2026-04-03'],
    ['Thursday of next week', '2026-04-02'],
    ['this weekend', '2026-03-28'],
    ['in 3 business days', '2026-03-30'],
    ['a week from Friday', '2026-04-03'],
    ['by the end of March', '2026-03-31'],
    ['end of next month', '2026-04-30'],
    ['in February', '2027-02-01'],
    ['on the 5th', '2026-04-05'],
    ['Friday the 13th', '2026-11-13'],
    ['first Monday of June', '2026-06-01'],
    ['twenty second of Sept', '2026-09-22'],
    ['1 March', '2027-03-01'],
    ['29 Feb', '2028-02-29'],
    ['2027-03-01', '2027-03-01'],
    ['17.02.2027', '2027-02-17'],
    ['on Easter Monday', '2026-04-06'],
    ['on Easter 2038', '2038-04-25'],
    ['Friday before Christmas', '2026-12-18'],
    ['at 5', '2026-03-25T17:00'],
    ['at 9am', '2026-03-26T09:00'],
    ['today at 9', '2026-03-25T21:00'],
    ['Wednesday 8am', '2026-04-01T08:00'],
    ['tomorrow morning', '2026-03-26T09:00'],
    ['tonight at 12', '2026-03-26T00:00'],
    ['Friday at quarter to five', '2026-03-27T16:45'],
    ['Friday after 3 p.m.', '2026-03-27T15:00'],
    ['tomorrow from 11 to 1pm', '2026-03-26T11:00'],
    ['in an hour and a half', '2026-03-25T11:30'],
    ['nxt wk', '2026-03-30'],
    ['Friday week', '2026-04-03'],
    ['a week on Friday', '2026-04-03'],
    ['the weekend after next', '2026-04-11'],
    ['last Friday of April', '2026-04-24'],
    ['middle of next week', '2026-04-01'],
    ['mid-April', '2026-04-15'],
    ['end of Q2', '2026-06-30'],
    ['end of next year', '2027-12-31'],
    ['in March', '2026-03-31'],
    ['in March of next year', '2027-03-01'],
    ['in a year and a half', '2027-09-25'],
    ['in a quarter of an hour', '2026-03-25T10:15'],
    ['this time tomorrow', '2026-03-26T10:00'],
    ['first thing tomorrow', '2026-03-26T09:00'],
    ['the night before Thanksgiving', '2026-11-25T20:00'],
    ['Friday PM', '2026-03-27T15:00'],
    ['at 10 to 6', '2026-03-25T17:50'],
    ['at six forty-three minutes', '2026-03-25T18:43'],
    ['tomorrow 5ish', '2026-03-26T17:00'],
    ['2027-03-01T09:30:00+01:00', '2027-03-01T08:30'],
  ])('"%s" is %s', (phrase, due) => {
    expect(parse(`Ship it ${phrase}`)).toMatchObject({ title: 'Ship it', due: stored(due), repeat: null });
    expect(parseSchedule(phrase, speaker).due).toBe(stored(due));
  });

  test.each([
    ['en-US', '2027-03-04'],
    ['en-GB', '2026-04-03'],
    ['de-DE', '2026-04-03'],
    ['ja-JP', '2027-03-04'],
  ])('03/04 in %s is %s', (locale, due) => {
    expect(parse('Ship it 03/04', { locale }).due).toBe(due);
  });

  test("follow the person's zone, across a change of the clocks", () => {
    expect(parse('Call next Friday at 5pm', { timeZone: 'Europe/Berlin' }).due).toBe('2026-04-03T15:00:00.000Z');
    const evening = { now: Temporal.Instant.from('2026-03-26T01:00Z'), timeZone: 'America/New_York' };
    expect(parse('Call today', evening).due).toBe('2026-03-25');
  });

  test.each([
    ['Tomorrow call the bank at 4pm', 'call the bank', '2026-03-26T16:00'],
    ['Call May tomorrow', 'Call May', '2026-03-26'],
    ['Call the bank (Friday), then rest', 'Call the bank, then rest', '2026-03-27'],
    ['Call the bank Friday after work', 'Call the bank after work', '2026-03-27'],
    ['Read chapter 3 tonight', 'Read chapter 3', '2026-03-25T20:00'],
    ['Read "Tomorrow and Tomorrow" on Friday', 'Read "Tomorrow and Tomorrow"', '2026-03-27'],
    ['Book a table for Saturday by tomorrow', 'Book a table for Saturday', '2026-03-26'],
    ['Turn the oven on at 5', 'Turn the oven on', '2026-03-25T17:00'],
    ['Book the early Friday flight', 'Book the early Friday flight', '2026-03-27'],
    ['Work late tonight', 'Work late', '2026-03-25T20:00'],
    ['Rent a van for a week on Friday', 'Rent a van for a week', '2026-03-27'],
    ['Pay $ 12 December 27', 'Pay $ 12', '2026-12-27'],
    ['Prepare the Monday meeting', 'Prepare the Monday meeting', '2026-03-30'],
    ['Buy presents for Christmas', 'Buy presents for Christmas', '2026-12-25'],
  ])('"%s" is "%s"', (text, title, due) => {
    expect(parse(text)).toMatchObject({ title, due: stored(due) });
  });
});

test.each([
  ['daily', 'FREQ=DAILY', '2026-03-25'],
  ['every weekday at 9am', 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', '2026-03-26T09:00'],
  ['every 3 months', 'FREQ=MONTHLY;INTERVAL=3', '2026-03-25'],
  ['every year', 'FREQ=YEARLY', '2026-03-25'],
  ['every other Monday', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO', '2026-03-30'],
  ['on Tuesdays and Fridays', 'FREQ=WEEKLY;BYDAY=TU,FR', '2026-03-27'],
  ['ev sun', 'FREQ=WEEKLY;BYDAY=SU', '2026-03-29'],
  ['every 28th', 'FREQ=MONTHLY;BYMONTHDAY=28', '2026-03-28'],
  ['on the last day of every month', 'FREQ=MONTHLY;BYMONTHDAY=-1', '2026-03-31'],
  ['every 2nd Tuesday', 'FREQ=MONTHLY;BYDAY=2TU', '2026-04-14'],
  ['every last workday', 'FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1', '2026-03-31'],
  ['every Jan 5', 'FREQ=YEARLY;BYMONTH=1;BYMONTHDAY=5', '2027-01-05'],
  ['every 2 wks', 'FREQ=WEEKLY;INTERVAL=2', '2026-03-25'],
  ['every two weekends', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=SA', '2026-03-28'],
  ['alternate Mondays', 'FREQ=WEEKLY;INTERVAL=2;BYDAY=MO', '2026-03-30'],
  ['weekday mornings', 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', '2026-03-26T09:00'],
  ['on the 1st and 15th of every month', 'FREQ=MONTHLY;BYMONTHDAY=1,15', '2026-04-01'],
  ['every day except Sunday', 'FREQ=DAILY;BYDAY=MO,TU,WE,TH,FR,SA', '2026-03-25'],
  ['every day next week', 'FREQ=DAILY;UNTIL=20260405', '2026-03-30'],
  ['on Monday and Thursday', 'FREQ=WEEKLY;BYDAY=MO,TH;COUNT=2', '2026-03-26'],
  ['Monday and Thursday every week', 'FREQ=WEEKLY;BYDAY=MO,TH', '2026-03-26'],
  ['every week 5 times', 'FREQ=WEEKLY;COUNT=5', '2026-03-25'],
  ['every day starting Monday until April 5', 'FREQ=DAILY;UNTIL=20260405', '2026-03-30'],
])('"%s" repeats by %s', (phrase, repeat, due) => {
  expect(parse(`Ship it ${phrase}`)).toMatchObject({ title: 'Ship it', repeat, due: stored(due) });
  expect(parseSchedule(phrase, speaker)).toEqual({ repeat, due: stored(due), repeatAfterCompletion: false });
});

test.each(['every! 3 days', 'every 3 days after completion'])('"%s" counts from completion', (phrase) => {
  expect(parseSchedule(phrase, speaker)).toMatchObject({
    repeat: 'FREQ=DAILY;INTERVAL=3',
    repeatAfterCompletion: true,
  });
});

test.each([
  'The 9/11 Report',
  'The 5th Wave',
  'Renovation - 2nd Floor Bath',
  'call May',
  'ticket #88',
  'march on washington',
  'call may about the sun deck',
  'Review quarterly reports',
  'Watch Friday Night Lights',
  'Buy Christmas presents',
  'Add 1/2 cup of sugar',
  'Upgrade to 1.2.3',
  'Read John 3:16',
  'Look at 5 flats',
  'Book a room for 2 nights',
  'Rent a car for the day',
  'Plan Chinese New Year',
  'Pay on 30 February',
  'Check the oven every hour',
  'Write to member@example.com about C# and +1',
  'Open https://example.com/2027-03-01?at=5pm',
  '"Meet on Friday at 5pm #Home p1"',
  "Read 'Tomorrow's World today'",
])('%s is left alone', (text) => {
  expect(parse(text)).toMatchObject({ title: text, due: null, repeat: null, priority: 'Medium', spans: [] });
});

test('names of several words match those that are known', () => {
  const names = { projects: ['Home', 'Home Office'], people: ['Test User', 'Other Member'] };
  expect(parse('Order a desk #home office +test', names)).toMatchObject({
    title: 'Order a desk',
    project: 'Home Office',
    assignee: 'Test User',
  });
  expect(parse('Order a desk +Nobody', names)).toMatchObject({ title: 'Order a desk +Nobody', assignee: null });
});

test('a dismissed stretch stays in the title', () => {
  const text = '🎬 Watch Tomorrow on Friday';
  const [first] = parse(text).spans;
  expect(first.text).toBe('Tomorrow on Friday');
  expect(parse(text, { ignore: [{ start: 9, end: 17 }] })).toMatchObject({
    title: '🎬 Watch Tomorrow',
    due: '2026-03-27',
  });
});

test.each(['', 'soon', 'lunch tomorrow', 'tomorrow lunch', 'every 0 days', 'FREQ=SECONDLY'])(
  '"%s" is not a schedule',
  (phrase) => {
    expect(parseSchedule(phrase, speaker)).toBeNull();
  },
);

test.each([
  ['2026-03-26T17:00', 'Friday', '2026-03-27T17:00'],
  ['2026-04-02', '3pm', '2026-04-02T15:00'],
  ['2026-04-02', '2 days later', '2026-04-04'],
  ['2026-04-02T17:00', 'an hour earlier', '2026-04-02T16:00'],
  ['2026-03-01', '3pm', '2026-03-25T15:00'],
])('%s moved to "%s" is %s', (due, phrase, moved) => {
  expect(moveDue(stored(due), phrase, speaker)).toBe(stored(moved));
});

test('any jumble of date words gives a draft that can be stored, and loses no other word', () => {
  const words =
    `every every! other 0 1 2 31 999 2027 1st 31st last first day days week month years Monday fri Feb May of
    the on at in until starting from before after ago next 5pm 24:00 9/11 29.02.2027 noon end Easter times half and , #a
    @b p1 " 🎬`.split(/\s+/);
  const lines = fc
    .array(fc.constantFrom(...words), { maxLength: 9, size: 'max' })
    .map((line) => `Ship ${line.join(' ')}`);
  const zones = fc.constantFrom('UTC', 'Pacific/Apia', 'America/St_Johns');
  fc.assert(
    fc.property(lines, zones, (text, timeZone) => {
      const { title, due, repeat, spans } = QuickAdd.parse(parse(text, { timeZone }));
      let unread = text;
      for (const { start, end, text: said } of spans.toReversed()) {
        expect(unread.slice(start, end)).toBe(said);
        unread = unread.slice(0, start) + unread.slice(end);
      }
      for (const word of unread.match(/\w+/g)) expect(title).toContain(word);
      if (repeat)
        expect(startRepeat({ rule: repeat, due, timeZone, afterCompletion: false, now: speaker.now }).due).toBe(due);
    }),
    { seed: 2027, numRuns: 1000 },
  );
});
