import assert from 'node:assert/strict';
import type { Reply } from '../../core/src/api/schemas/chat.ts';
import type { TaskPage } from '../../core/src/api/schemas/tasks.ts';
import { median, millisecondsFor } from './load.ts';
import { atMost, report } from './report.ts';
import { answerTo, get, openByDueDate } from './requests.ts';
import type { Client, Rig } from './rig.ts';
import { rareWord } from './sample-tasks.ts';

const [warmUps, samples] = [3, 9];

/** Each message with the tool that must answer it. */
const cases = [
  {
    size: 10_000,
    goalMs: 100,
    messages: {
      'Show my open tasks': 'find_tasks',
      [`Search for ${rareWord}`]: 'find_tasks',
      'Add a task to call the bank tomorrow': 'create_tasks',
      'Get task summary': 'get_summary',
    },
  },
  {
    size: 100_000,
    goalMs: 500,
    messages: {
      'Plan my day': 'plan',
      'Plan my week': 'plan',
      'Write a standup update': 'report',
      'Weekly review': 'report',
      'What changed today?': 'report',
    },
  },
];

async function medianMs(work: () => Promise<unknown>): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < warmUps + samples; run++) times.push(await millisecondsFor(work));
  return median(times.slice(warmUps));
}

async function say(client: Client, message: string, tool: string): Promise<void> {
  const { metadata } = await answerTo<Reply>({ ...get(client, '/api/Chat/send'), method: 'POST', body: { message } });
  assert.ok(
    metadata.functionCalls.some(({ name }) => name === tool),
    message,
  );
}

/** Whole turns with no model, beside the first page of a list. */
export async function assistant(rig: Rig): Promise<void> {
  const rows = [['', 'tasks', 'median ms', 'times a list']];
  for (const { size, goalMs, messages } of cases) {
    await using server = await rig.startRemit(await rig.databaseWith(size));
    const client = await rig.person.at(server);
    const listMs = await medianMs(() => answerTo<TaskPage>(get(client, openByDueDate)));
    for (const [message, tool] of Object.entries(messages)) {
      const turnMs = await medianMs(() => say(client, message, tool));
      rows.push([message, `${size}`, atMost(goalMs, turnMs), (turnMs / listMs).toFixed(1)]);
    }
  }
  report('The assistant, with no model', rows);
}
