import { expect, test } from 'vitest';
import { describeRepeat } from '../describe-repeat.ts';
import { nextDue } from '../repeat.ts';
import { parseQuickAdd } from './quick-add.ts';

/** Tuesday 5 January 2027, 11:00. */
const speaker = { now: Temporal.Instant.from('2027-01-05T10:00Z'), timeZone: 'Europe/Berlin', locale: 'en-US' };
const parse = (text, options) => parseQuickAdd(text, { ...speaker, ...options });

test.each([
  ['every 2nd and 4th Wednesday', '2027-01-13', 'FREQ=MONTHLY;BYDAY=2WE,4WE'],
  ['on the first and third Monday of every month', '2027-01-18', 'FREQ=MONTHLY;BYDAY=1MO,3MO'],
  ['every first Monday and last Friday of the month', '2027-01-29', 'FREQ=MONTHLY;BYDAY=1MO,-1FR'],
  ['1st and 3rd Tuesday of the month', '2027-01-05', 'FREQ=MONTHLY;BYDAY=1TU,3TU'],
  ['every weekday except Friday', '2027-01-05', 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH'],
  ['every March and June on the 15th', '2027-03-15', 'FREQ=MONTHLY;BYMONTH=3,6;BYMONTHDAY=15'],
  ['second to last day of every month', '2027-01-30', 'FREQ=MONTHLY;BYMONTHDAY=-2'],
  ['every month on the 3rd last day', '2027-01-29', 'FREQ=MONTHLY;BYMONTHDAY=-3'],
  ['3 days before the end of every month', '2027-01-28', 'FREQ=MONTHLY;BYMONTHDAY=-4'],
  ['every first Monday of the year', '2028-01-03', 'FREQ=YEARLY;BYMONTH=1;BYDAY=1MO'],
  ['every last Friday of the year', '2027-12-31', 'FREQ=YEARLY;BYMONTH=12;BYDAY=-1FR'],
  ['every penultimate Friday', '2027-01-22', 'FREQ=MONTHLY;BYDAY=-2FR'],
  ['every 15th and last day of the month', '2027-01-15', 'FREQ=MONTHLY;BYMONTHDAY=15,-1'],
  ['every Sunday from May to August', '2027-05-02', 'FREQ=WEEKLY;BYDAY=SU;BYMONTH=5,6,7,8'],
  ['every day between November and February', '2027-01-05', 'FREQ=DAILY;BYMONTH=1,2,11,12'],
  ['every Friday in June and July', '2027-06-04', 'FREQ=WEEKLY;BYDAY=FR;BYMONTH=6,7'],
  ['every Sunday from May 1 to August 31', '2027-05-02', 'FREQ=WEEKLY;BYDAY=SU;UNTIL=20270831'],
  ['every April 1 and October 1', '2027-04-01', 'FREQ=YEARLY;BYMONTH=4,10;BYMONTHDAY=1'],
  ['every 1st of March and September', '2027-03-01', 'FREQ=YEARLY;BYMONTH=3,9;BYMONTHDAY=1'],
  ['on 15 March and 1 October every year', '2027-03-15', 'FREQ=YEARLY;BYMONTH=3,10;BYMONTHDAY=1,15;BYSETPOS=2,3'],
])('"%s" repeats', (words, due, repeat) => {
  expect(parse(`Sweep ${words}`)).toMatchObject({ title: 'Sweep', due, repeat });
});

test('a repeat on unlike dates keeps to them, and is described by them', () => {
  const { repeat: rule, due } = parse('Sweep every March 15 and October 1');
  const repeat = { rule, start: due, timeZone: 'UTC', afterCompletion: false };
  expect(nextDue(repeat, due, speaker.now).due).toBe('2027-10-01');
  expect(nextDue(repeat, '2027-10-01', speaker.now).due).toBe('2028-03-15');
  expect(describeRepeat(rule)).toBe('every year on 15 March and 1 October');
});

test.each(['every 10 days when done', 'every 10 days after I finish it', '10 days after completion'])(
  '"%s" counts from completion',
  (words) => {
    const fields = { title: 'Sweep', repeat: 'FREQ=DAILY;INTERVAL=10', repeatAfterCompletion: true };
    expect(parse(`Sweep ${words}`)).toMatchObject(fields);
  },
);

test('a weekday rule that counts from completion waits for its interval', () => {
  const repeat = {
    rule: 'FREQ=WEEKLY;INTERVAL=4;BYDAY=SU',
    start: '2026-11-01',
    timeZone: 'UTC',
    afterCompletion: true,
  };
  expect(nextDue(repeat, '2026-11-01', speaker.now).due).toBe('2027-01-31');
  expect(nextDue(repeat, '2027-01-10', speaker.now).due).toBe('2027-02-07');
});

test.each([
  ['Ski February 8-12', { title: 'Ski', start: '2027-02-08', due: '2027-02-12' }],
  ['Ski 8–12 Feb 2028 in Tyrol', { title: 'Ski in Tyrol', start: '2028-02-08', due: '2028-02-12' }],
  ['Ski from 8 to 12 March', { title: 'Ski', start: '2027-03-08', due: '2027-03-12' }],
  ['Ski Dec 28 - Jan 8', { title: 'Ski', start: '2027-01-05', due: '2027-01-08' }],
  ['Ski Jan 3-9', { start: '2027-01-03', due: '2027-01-09' }],
  ['Ski 3-7 March at 9am', { title: 'Ski at 9am', start: '2027-03-03', due: '2027-03-07' }],
  ['Ski Thu-Sat', { title: 'Ski', start: '2027-01-07', due: '2027-01-09' }],
  ['Ski between March 3 and March 7', { title: 'Ski', start: '2027-03-03', due: '2027-03-07' }],
  ['Ski between 3 and 7 March', { title: 'Ski', start: '2027-03-03', due: '2027-03-07' }],
  ['Ski tomorrow to Sunday', { title: 'Ski', start: '2027-01-06', due: '2027-01-10' }],
  ['Ski March 3-7 9am', { title: 'Ski 9am', start: '2027-03-03', due: '2027-03-07' }],
  ['Buy meat for Sunday roast', { title: 'Buy meat for Sunday roast', due: '2027-01-10' }],
  ['Dentist Friday downtown', { title: 'Dentist downtown', due: '2027-01-08' }],
  ['Call Ruby Tuesday', { title: 'Call Ruby', due: '2027-01-05' }],
  ['Watch the film at 8:30pm', { title: 'Watch the film', due: '2027-01-05T19:30:00.000Z' }],
  ['Pick between Monday and Tuesday by tomorrow', { title: 'Pick between Monday and Tuesday', due: '2027-01-06' }],
  ['Pick between Monday and Tuesday tomorrow', { title: 'Pick between Monday and Tuesday', due: '2027-01-06' }],
  ['Call #Dad on Friday', { title: 'Call', project: 'Dad' }],
  ['Call John 3:15', { title: 'Call John', due: '2027-01-05T14:15:00.000Z' }],
  ['Study Psalm 23:10 tomorrow', { title: 'Study Psalm 23:10', due: '2027-01-06' }],
  ['Pay by 3-4-27', { title: 'Pay', due: '2027-03-04' }],
  ['Renew in 2029 on March 3', { title: 'Renew', due: '2029-03-03' }],
  ['Meeting Friday room 4', { title: 'Meeting Friday room 4', due: '2027-01-08' }],
  ['Pay tomorrow - Friday is too late', { start: null, due: '2027-01-06' }],
  ['Pay first Monday of the year', { title: 'Pay', due: '2028-01-03' }],
  ['Party May 3 - 5 guests', { start: null, due: '2027-05-03' }],
  ['Call Feb 8 3-5pm', { start: null, due: '2027-02-08T14:00:00.000Z' }],
  ['Call tomorrow 11am EST', { title: 'Call', due: '2027-01-06T16:00:00.000Z' }],
  ['Call at 9am PT on July 1', { title: 'Call', due: '2027-07-01T16:00:00.000Z' }],
  ['Call Friday 15:00 UTC+5:30', { title: 'Call', due: '2027-01-08T09:30:00.000Z' }],
  ['Call tomorrow 9am New York time', { title: 'Call', due: '2027-01-06T14:00:00.000Z' }],
  ['Call every Monday 9am EST', { title: 'Call', due: '2027-01-11T14:00:00.000Z' }],
  ['Meet tomorrow 9am at Central', { title: 'Meet at Central', due: '2027-01-06T08:00:00.000Z' }],
  ['Return the drill due:friday', { title: 'Return the drill', due: '2027-01-08' }],
  ['Essay start:2027-02-01 due:2027-02-05', { title: 'Essay', start: '2027-02-01', due: '2027-02-05' }],
  ['Chase it @waiting for', { title: 'Chase it', labels: ['waiting for'] }],
  ['Call Bob p1 tomorrow', { title: 'Call Bob', priority: 'High' }],
  ['Renew 28 June in 2029', { title: 'Renew', due: '2029-06-28' }],
  ['Renew 3/4 2029', { title: 'Renew', due: '2029-03-04' }],
  ['File it 2 January this year', { title: 'File it', due: '2027-01-02' }],
  ['Visit on Eid al-Fitr', { title: 'Visit', due: '2027-03-09' }],
])('"%s" is read', (text, fields) => {
  expect(parse(text, { labels: ['waiting', 'waiting for'] })).toMatchObject(fields);
});

test.each([
  ['next week', '2027-01-10'],
  ['this weekend', '2027-01-08'],
  ['end of the week', '2027-01-07'],
  ['in 3 business days', '2027-01-10'],
])('"%s" follows the working week of the locale', (words, due) => {
  expect(parse(`Call ${words}`, { locale: 'he-IL' }).due).toBe(due);
});

test.each([
  'Plan the Black Friday newsletter',
  'Cook Sunday roast',
  'Email Monday morning report',
  'Cancel monday.com',
  'Read John 3:15',
  'Crop the photo to 16:10',
  'Fix bug 3-4-15',
  'Take pills every day at 8am and 8pm',
  'Pay every first Monday of the quarter',
  'Pay every month on the 15th or the next business day',
  'Build the model 1:20',
  'Print the plan at 1:50 scale',
  'Change #ffcc00 to #fff',
  'Make the header #abcdef',
  'Remove unused #include',
  'Add the missing @Override',
  'Ask @sam about the budget',
  'Remove the #legacy tag',
  'Trim video at 1:20',
  'Check audio at 3:10',
  'Watch Wednesday on Netflix',
  "Listen to Friday I'm in Love",
  'Video has a glitch at 2:15',
  'Decide on Monday or Tuesday',
  'Read Tuesdays with Morrie',
  'Cut the podcast from 12:30 to 14:00',
  'Lunch at Ruby Tuesday',
  'Watch Friday the 13th',
  'Watch Saturday Night Live',
  'Choose between Monday and Tuesday',
  'Decide between March 3 and March 7',
  'Update @types/node',
  'P1 incident review',
  'Write up the p2 outage',
  'Sweep every Monday except holidays',
  'Sweep every other Tuesday and every Friday',
  'Sweep every week in the summer',
  'Sweep the Friday before every last Sunday',
  'Sweep every Monday and the 15th of March',
])('"%s" is all title', (title) => {
  expect(parse(title)).toMatchObject({ title, due: null, repeat: null, priority: 'Medium', project: null, labels: [] });
});
