import { limits } from '../../core/src/api/limits.ts';
import type { Step } from '../../server/src/agent/conversation.ts';
import type { ModelRequest } from '../../server/src/agent/models/model.ts';
import { createInterpreter } from '../../server/src/interpreter/interpreter.ts';
import { maxRequestLength } from '../../server/src/interpreter/parse/message.ts';
import { allTools } from '../../server/src/tools/registry.ts';

const openings = [
  '',
  'remind me to ',
  'add ',
  'add a task ',
  'move ',
  'delete ',
  'show my tasks ',
  'comment on ',
  'what ',
];
const fillers = [
  ' ',
  '!',
  '\n',
  '"',
  "'a ",
  'a',
  '1',
  '1 ',
  '1/1 ',
  'a, ',
  'to ',
  'to my list ',
  'is ',
  'and ',
  'please ',
  '@a ',
  'every ',
  'every Friday 13th, ',
  'on Friday at 5, ',
  'tsak ',
  'é',
  '🙂',
  'what task for ',
];
const ordinary = 'Create a high priority task to review quarterly reports next Friday at 5pm';

const interpreter = createInterpreter();
const tasks = Array.from({ length: 50 }, (_, id) => ({
  id,
  title: `Review the report of week ${id}`,
  status: 'Pending',
  priority: 'Medium',
}));
const promptContext = {
  now: Temporal.Now.instant(),
  person: { id: 'person', name: 'Test User', timeZone: 'Europe/Berlin', locale: 'en-GB' },
  spaces: [{ id: 'personal', name: 'Personal' }],
  projects: Array.from({ length: 20 }, (_, id) => ({ id, name: `Project ${id}` })),
};

/** The processor time of all of a turn's steps. Each tool is taken to answer at once, with a full page. */
async function millisecondsFor(message: string): Promise<number> {
  const steps: Step[] = [];
  const request = { promptContext, tools: allTools, earlier: [], message, steps } as unknown as ModelRequest;
  const started = process.threadCpuUsage();
  for (
    let { calls } = await interpreter.respond(request);
    calls.length > 0;
    { calls } = await interpreter.respond(request)
  ) {
    const result = { tasks, task: tasks[0], subtasks: [], comments: [], items: [] };
    steps.push({ text: '', calls: calls.map((call) => ({ ...call, id: '', at: '', result })) });
  }
  const { user, system } = process.threadCpuUsage(started);
  return (user + system) / 1000;
}

console.log(`First message: ${(await millisecondsFor(ordinary)).toFixed(1)} ms`);
const timings: { label: string; milliseconds: number }[] = [];
for (const length of [100, maxRequestLength, limits.messageLength]) {
  for (const opening of openings) {
    for (const filler of fillers) {
      const message = `${opening.padEnd(length - 2, filler).toWellFormed()} x`;
      timings.push({
        label: `${JSON.stringify(opening + filler)} to ${length}`,
        milliseconds: await millisecondsFor(message),
      });
    }
  }
}
const usual = await millisecondsFor(ordinary);
console.log(`An ordinary message: ${usual.toFixed(1)} ms. The slowest of ${timings.length} hostile ones:`);
for (const { label, milliseconds } of timings
  .sort((first, second) => second.milliseconds - first.milliseconds)
  .slice(0, 3)) {
  console.log(`  ${milliseconds.toFixed(1)} ms, ${(milliseconds / usual).toFixed(0)} times as long: ${label}`);
}
