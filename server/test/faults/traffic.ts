import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished } from 'vitest';
import { query } from '../databases.ts';
import { call } from '../scripted-model.ts';
import { eventually } from './server-process.ts';

const retryPauseMs = 50;

/** A model that makes one task, with the message for its title. */
export function makeTaskOfMessage({ body: { messages } }) {
  const { role, content } = messages.at(-1);
  return role === 'tool' ? 'Added.' : call('create_tasks', { tasks: [{ title: content }] });
}

/**
 * Keeps six clients writing, half by the API and half by chat. Like a careful script, each repeats a request with its
 * Idempotency-Key until it is acknowledged.
 */
export function startTraffic(client) {
  const ways = [
    (title) => client.post('/api/tasks', { title }, { 'idempotency-key': title }),
    (title) => client.post('/api/Chat/send', { message: title }, { 'idempotency-key': title }),
  ];
  const acknowledged = [[], []];
  const failures = [];
  let isOn = true;
  let isAbandoned = false;
  onTestFinished(() => {
    [isOn, isAbandoned] = [false, true];
  });

  async function write(way) {
    while (isOn) {
      const title = randomUUID();
      while (!isAbandoned) {
        const { status } = await ways[way](title).catch(() => ({ status: 'no answer' }));
        if (status < 300) break;
        expect([503, 'no answer']).toContain(status);
        failures.push(status);
        await sleep(retryPauseMs);
      }
      acknowledged[way].push(title);
    }
  }
  const writers = Promise.all([0, 0, 0, 1, 1, 1].map(write));

  return {
    failures,
    /** Waits until both ways have had more writes acknowledged. */
    async flows() {
      const goals = acknowledged.map(({ length }) => length + 10);
      const areMet = () => acknowledged.every(({ length }, way) => length >= goals[way]);
      await Promise.race([writers, eventually(areMet).toBe(true)]);
    },
    async stop() {
      isOn = false;
      await writers;
      return { titles: acknowledged.flat(), messages: acknowledged[1] };
    },
  };
}

/** Each acknowledged write is there once, with one journal row and, if it came by chat, one finished turn. */
export async function expectEachWriteOnce({ titles, messages }, { DATABASE_URL, TASKS_DATABASE_URL = DATABASE_URL }) {
  const tasks = await query(
    TASKS_DATABASE_URL,
    `select title, count(journal.id)::int as entries
     from tasks full join journal on journal.task_id = tasks.id group by tasks.id order by title collate "C"`,
  );
  expect(tasks).toEqual(titles.toSorted().map((title) => ({ title, entries: 1 })));

  const batches = await query(TASKS_DATABASE_URL, `select batch_id from journal where via = 'agent'`);
  const turns = await query(
    DATABASE_URL,
    `select message from chat_turns where ending is not null and id = any($1) order by message collate "C"`,
    [batches.map(({ batch_id }) => batch_id)],
  );
  expect(turns.map(({ message }) => message)).toEqual(messages.toSorted());
}
