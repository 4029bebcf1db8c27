import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { startTestRemit } from '../../test/remit.ts';
import { play } from '../cli/judge/play.ts';
import { languageFor } from './languages/all.ts';
import german from './languages/de/conversations.json' with { type: 'json' };
import spanish from './languages/es/conversations.json' with { type: 'json' };
import french from './languages/fr/conversations.json' with { type: 'json' };

let remit;
beforeAll(async () => {
  remit = await startTestRemit();
});
afterAll(() => remit.stop());

async function senderIn(locale) {
  const person = await remit.signIn();
  await person.patch('/api/me', { locale });
  return async (method, path, body) => {
    const answer = await person[method.toLowerCase()](path, body);
    expect(answer.status).toBeLessThan(300);
    return answer.body;
  };
}

/** A new person with two reports to write, who talks in one thread. */
async function speakerOf(locale) {
  const send = await senderIn(locale);
  for (const title of ['Budget report', 'Sales report']) await send('POST', '/api/tasks', { title });
  let threadId;
  return async (message) => {
    const reply = await send('POST', '/api/Chat/send', { message, threadId });
    threadId = reply.threadId;
    return reply;
  };
}

describe.each([german, french, spanish])('$locale', ({ locale, tasks, cases }) => {
  test.concurrent.each(cases.map((each) => [each.say.join(' / '), each]))('%s', async (_, conversation) => {
    const { isRight, replies } = await play(tasks, conversation, await senderIn(locale));
    expect(isRight, replies.map(({ message }) => message).join('\n')).toBe(true);
  });

  test('each example calls a tool', async () => {
    const say = await speakerOf(locale);
    for (const { request } of languageFor(locale).examples) {
      expect((await say(request)).metadata.functionCalls, request).not.toEqual([]);
    }
  });

  test.concurrent.each([
    'hello',
    'Foo bar',
    'show my tasks',
    'finish the report',
    'delete the report',
    'delete the budget report',
    'postpone the report',
    'edit task called budget',
    'add a task to rest',
  ])('each suggestion after "%s" works', async (message) => {
    for (const index of [0, 1, 2]) {
      const say = await speakerOf(locale);
      const { suggestions, confirmation } = await say(message);
      const suggestion = suggestions[index] ?? suggestions[0];
      const reply = await say(suggestion);
      if (confirmation && index === 1) expect(reply).toMatchObject({ changes: [], confirmation: null });
      else
        expect([undefined, 'AwaitingConfirmation'], suggestion).toContain(
          reply.metadata.functionCalls.at(-1).result.error,
        );
      if (reply.changes.length === 0 && !reply.confirmation)
        expect(reply.message).not.toMatch(/verstanden|compris|entendido/);
    }
  });
});

test.each([
  [
    'de',
    'Was ist ohne Datum?',
    'Du hast 2 Aufgaben ohne Datum:',
    'Plane meinen Tag',
    'Für heute sind 1 Std. von 6 Std. verplant.',
  ],
  [
    'fr',
    'Qu’est-ce qui est en retard ?',
    'Vous n’avez aucune tâche en retard.',
    'Planifie ma journée',
    'Votre plan pour aujourd’hui prend 1 h sur 6 h.',
  ],
  [
    'es',
    'Show my urgent tasks',
    'No tienes ninguna tarea abierta de prioridad alta.',
    'Planifica mi día',
    'Tu plan para hoy ocupa 1 h de 6 h.',
  ],
])('replies are in %s', async (locale, question, answer, planning, plan) => {
  const say = await speakerOf(locale);
  expect((await say(question)).message).toContain(answer);
  expect((await say(planning)).message).toContain(plan);
});
