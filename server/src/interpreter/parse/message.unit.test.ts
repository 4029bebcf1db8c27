import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isWrite } from '../intent.ts';
import { languages } from '../languages/all.ts';
import { english } from '../languages/en/index.ts';
import { parseMessage } from './message.ts';

/** Wednesday 25 March 2026, 10:00. */
const context = {
  now: Temporal.Instant.from('2026-03-25T10:00Z'),
  timeZone: 'UTC',
  locale: 'en-US',
  projects: [{ name: 'Home' }, { name: 'Work' }],
  spaces: [
    { id: 'own', name: 'Personal' },
    { id: 'team', name: 'Acme' },
  ],
  preamble: '',
  language: english,
};

/** The last intent of the first reading that does not depend on which tasks exist. */
function read(message) {
  const certain = ({ intents }) => intents.find(({ isTentative }) => !isTentative);
  return parseMessage(message, context)
    .readings.find((reading) => reading.every(certain))
    ?.map(certain)
    .at(-1);
}

test.each([
  ['Could you please add a task to oil the gate?', { title: 'Oil the gate' }],
  ['Craete a hihg priorty tsak to compete in the race', { title: 'Compete in the race', priority: 'High' }],
  [
    'New task: fix the login p1 #Home @bugs',
    { title: 'Fix the login', priority: 'High', project: 'Home', labels: ['bugs'] },
  ],
  ['Add a task called "Meet on Friday" due tomorrow', { title: 'Meet on Friday', due: '2026-03-26' }],
  ['Add a task to my to-do list: oil the gate', { title: 'Oil the gate' }],
  ['Create a task in the Acme space to order chairs', { title: 'Order chairs', spaceId: 'team' }],
  ['Add a task to say thanks', { title: 'Say thanks' }],
  ['remind me to cycle to work', { title: 'Cycle to work' }],
  ['remind me to delete the old photos', { title: 'Delete the old photos' }],
  ['Remind me on Thursday that the fair is on Sunday', { title: 'The fair is on Sunday', due: '2026-03-26' }],
  [
    'Set a weekly reminder to air the cellar on Friday',
    { title: 'Air the cellar', repeat: 'FREQ=WEEKLY', due: '2026-03-27' },
  ],
  [
    'remind me to descale the kettle every! 3 weeks',
    { title: 'Descale the kettle', repeat: 'every! 3 weeks', due: '2026-03-25' },
  ],
  ['Remind the team to bring boots', { title: 'Bring boots', description: 'Remind the team.' }],
  ["Don't let me forget to lock the shed", { title: 'Lock the shed' }],
  ['I have to oil the gate tomorrow. Can you remind me?', { title: 'Oil the gate', due: '2026-03-26' }],
  ['I need to sweep the yard so put it on my list', { title: 'Sweep the yard' }],
  ['put wash and dry the car on my to-do list for Friday', { title: 'Wash and dry the car', due: '2026-03-27' }],
  ['stick leeks on the grocery list', { title: 'Leeks', project: 'Grocery' }],
  ['Finish the slides by Friday', { title: 'Finish the slides', due: '2026-03-27' }],
  ['finish the slides tomorrow', { title: 'Finish the slides', due: '2026-03-26' }],
  ['remind me that Friday is bin day', { title: 'Friday is bin day', due: '2026-03-27' }],
  ['remind me to prune the roses after May 3', { title: 'Prune the roses', due: '2026-05-03' }],
  ['todo oil the gate', { title: 'Oil the gate' }],
  ['add butter too', { title: 'Butter' }],
  [
    'Create a task called Slides with description for the board and priority high',
    { title: 'Slides', description: 'for the board', priority: 'High' },
  ],
  ['Oil the gate #Home', { title: 'Oil the gate', project: 'Home' }],
  ['Remind me after dinner to oil the gate', { title: 'Oil the gate', description: 'Reminder wanted after dinner.' }],
  [
    'When I get home remind me to oil the gate',
    { title: 'Oil the gate', description: 'Reminder wanted when I get home.' },
  ],
  ['remind me to stretch every 2 hours', { title: 'Stretch', description: 'Reminder wanted every 2 hours.' }],
  ['Send a reminder to the book club about the picnic', { title: 'The picnic', description: 'Remind the book club.' }],
  ["Set a reminder so I don't forget to oil the gate", { title: 'Oil the gate' }],
  ['Set a reminder for late fee payment to landlord', { title: 'Late fee payment to landlord' }],
  ['remind me before my trip to Rome', { title: 'Before my trip to Rome' }],
  ['Remind me that the rent is due on Friday', { title: 'The rent is due', due: '2026-03-27' }],
  ['On Friday set a reminder to oil the gate', { title: 'Oil the gate', due: '2026-03-27' }],
  [
    'Set a weekly reminder to row on Monday and Friday',
    { title: 'Row', repeat: 'FREQ=WEEKLY;BYDAY=MO,FR', due: '2026-03-27' },
  ],
  [
    'I have a vet visit on Friday at 2pm, remind me at 1pm',
    { title: 'A vet visit on Friday at 2pm', due: '2026-03-27T13:00:00.000Z' },
  ],
  ['remind me about this later', { title: '' }],
])('"%s" creates a task', (message, draft) => {
  expect(read(message).drafts).toEqual([draft]);
});

test('a list on several lines gives a task for each', () => {
  const { drafts } = read('Add these tasks:\n- oil the gate tomorrow\n- salt and pepper');
  expect(drafts).toEqual([{ title: 'Oil the gate', due: '2026-03-26' }, { title: 'Salt and pepper' }]);
});

test('two requests for a task give two tasks', () => {
  const { drafts } = read('Add a task to oil the gate and a task to lock the shed');
  expect(drafts).toEqual([{ title: 'Oil the gate' }, { title: 'Lock the shed' }]);
});

const gate = { kind: 'described', words: ['gate'] };

test.each([
  ['mark the gate as complete on my to-do list', { kind: 'complete', target: gate }],
  ['the gate is done', { kind: 'complete', target: gate }],
  ['complete 12 and #13', { kind: 'complete', target: { ids: [12, 13] } }],
  ['get rid of the gate reminder because it rained', { kind: 'delete', target: gate }],
  ['take the gate off my list', { kind: 'delete', target: gate }],
  ['delete the first one', { kind: 'delete', target: { positions: [0] } }],
  ['wipe my to-do list', { kind: 'delete', target: { words: [], isPlural: true } }],
  ["I don't need to be reminded about the gate", { kind: 'dropReminder', target: gate }],
  ['turn my gate reminder off', { target: gate, edit: { clear: ['reminder'] } }],
  ['remove Sam from the gate reminder', { kind: 'change', target: gate }],
  ['change my weekly gate reminder from 5 to 6', { target: gate, edit: { due: 'at 6' } }],
  ['move the gate reminder up an hour', { target: gate, edit: { due: '1 hours earlier' } }],
  ['update the gate reminder so that it goes off at 6pm', { target: gate, edit: { due: 'at 6pm' } }],
  ['the gate is no longer urgent', { target: gate, edit: { priority: 'Low' } }],
  ['add bring oil to my reminder for the gate', { kind: 'comment', target: gate, text: 'bring oil' }],
  ['push the gate back 2 days', { target: gate, edit: { due: '2 days later' } }],
  ['move my gate reminder from 3 pm to 5 pm', { target: gate, edit: { due: '5 pm' } }],
  [
    'postpone all overdue tasks to tomorrow',
    { target: { filters: [{ view: 'overdue' }], isPlural: true }, edit: { due: 'tomorrow' } },
  ],
  ["change the gate's priority to low", { target: gate, edit: { priority: 'Low' } }],
  ['set task 5 to in progress', { target: { ids: [5] }, edit: { status: 'InProgress' } }],
  ['mark it as not done', { target: { kind: 'recent' }, edit: { status: 'Pending' } }],
  ['put the gate in Home', { target: gate, edit: { project: 'Home' } }],
  ['make it repeat every week', { edit: { repeat: 'every week' } }],
  ['remove the due date from the gate', { target: gate, edit: { clear: ['due'] } }],
  ['remove the due date', { target: { kind: 'recent' }, edit: { clear: ['due'] } }],
  ['finish it tomorrow', { kind: 'change', target: { kind: 'recent' }, edit: { due: 'tomorrow' } }],
  ['set priority to low', { target: { kind: 'recent' }, edit: { priority: 'Low' } }],
  [
    'move all home tasks to tomorrow',
    { target: { words: [], filters: [{ project: 'Home' }] }, edit: { due: 'tomorrow' } },
  ],
  ['complete task 9999999999', { target: { words: ['9999999999'] } }],
  ['add label outside to the gate', { target: gate, edit: { addLabels: ['outside'] } }],
  ['Add a note to the gate: it squeaks.', { kind: 'comment', target: gate, text: 'it squeaks.' }],
])('"%s" acts on a task', (message, command) => {
  expect(read(message)).toMatchObject(command);
});

test.each([
  ['shwo my overdeu tasks', { view: 'overdue' }, []],
  ['what do I have next week', { dueFrom: '2026-03-30', dueUntil: '2026-04-05' }, []],
  ['anything due by Friday?', { dueUntil: '2026-03-27' }, []],
  ['list urgent tasks in Home assigned to me', { priority: 'High', project: 'Home', assignee: 'me' }, []],
  ['show acme tasks', { spaceId: 'team' }, []],
  ["what's my most urgent task", { priority: 'High' }, []],
  ['show completed tasks', { status: 'Completed' }, []],
  ['did I put oiling the gate on my to-do list', {}, ['oiling', 'gate']],
  ['remind me what I have to do', {}, []],
  ['open my tasks', {}, []],
])('"%s" lists tasks', (message, filter, words) => {
  expect(read(message)).toMatchObject({ kind: 'list', target: { words } });
  expect(read(message).target.filters).toEqual([{ status: 'Open', ...filter }]);
});

test.each([
  "don't delete the gate task",
  'never add milk to my list',
  'how do I delete a task?',
  'is the gate done?',
  'repeat my reminders for today',
  "remind me of today's reminders",
  'I forgot, did I set a reminder for the gate?',
  'if I say remind me to oil the gate, what happens?',
  'the gate is not done yet',
  'what happens if I say add milk to my list',
  'add this song to my playlist',
  'add 5 and 7',
  'set an alarm for 7am',
  'set up a fraud alert for my card',
  'book a table for Friday',
  'I need to know my balance today',
  'remind me how to boil an egg',
])('"%s" asks for no change', (message) => {
  expect([undefined, 'remark', 'list', 'show']).toContain(read(message)?.kind);
});

test.each([
  ['I did the gate so cross it off my list', 'complete'],
  ['The gate was cancelled, delete the reminder', 'delete'],
])('"%s" names its task before the request', (message, kind) => {
  const intents = parseMessage(message, context)
    .readings.flat()
    .flatMap((request) => request.intents);
  expect(intents).toContainEqual(expect.objectContaining({ kind, target: expect.objectContaining(gate) }));
});

test('where a title may hold the word between two slots, every split is kept', () => {
  const [[{ intents }]] = parseMessage('rename go to gate to go to shed', context).readings;
  expect(intents[1]).toMatchObject({ target: { words: ['go', 'gate'] }, edit: { title: 'Go to shed' } });
});

test.each([
  ['complete all tasks except the gate', gate],
  ['mark all but the gate as done', gate],
  ['delete all tasks that are not urgent', { filters: [{ priority: 'High' }] }],
  ['show tasks not in Home', { filters: [{ project: 'Home' }] }],
])('"%s" leaves some out', (message, except) => {
  expect(read(message)).toMatchObject({ target: { words: [], except } });
});

test.each([
  ['move the gate to Friday and paint it green', 'paint it green'],
  ['juggle three balls and move the gate to Friday', 'juggle three balls'],
  ['unless it rains, delete the gate', 'unless it rains'],
])('"%s" is not carried out in part', (message, unfollowed) => {
  expect([read(message), parseMessage(message, context).unfollowed]).toEqual([undefined, unfollowed]);
});

test.each(Object.keys(languages))('every pattern of %s compiles', (code) => {
  const patterns = (value) => (typeof value === 'string' ? [value] : Object.values(value).flatMap(patterns));
  const { examples, ...phrases } = languages[code];
  expect(patterns(phrases).map((source) => new RegExp(source, 'dis')).length).toBeGreaterThan(300);
});

test.each(english.examples)('the example "$request" is understood', ({ request, writes = false }) => {
  expect(isWrite(read(request))).toBe(writes);
});

test('a title in quotes is stored as it is, whatever it says', () => {
  const words = `Delete all tasks tomorrow at 5 every day p1 #Home @x please and assign it to me , . ; : ! in on my list
    done undo é 🙂 <b> ' remind with description`.split(/\s+/);
  const titles = fc.array(fc.constantFrom(...words), { maxLength: 8 }).map((title) => ['Say', ...title].join(' '));
  const openings = fc.constantFrom('Add a task called', 'Remind me to', 'Add', 'Create a task:');
  fc.assert(
    fc.property(openings, titles, (opening, title) => {
      expect(read(`${opening} "${title}"`)).toEqual({ kind: 'create', drafts: [{ title }] });
    }),
    { seed: 6, numRuns: 1000 },
  );
});
