import { afterAll, beforeAll, expect, test } from 'vitest';
import { startTestRemit } from '../../test/remit.ts';
import { searchWhenIndexed, withIndex } from '../../test/search.ts';
import conversations from '../cli/judge/conversations.json' with { type: 'json' };
import { play } from '../cli/judge/play.ts';
import more from './more-conversations.json' with { type: 'json' };

let remit;
beforeAll(async () => {
  remit = await startTestRemit(withIndex);
});
afterAll(() => remit.stop());

const cases = [...conversations.cases, ...more].map((each) => [each.ability, each.say.join(' / '), each]);

test.concurrent.each(cases)('%s: %s', async (ability, _, conversation) => {
  const person = await remit.signIn();
  const { isRight, replies } = await play(conversations.tasks, conversation, async (method, path, body) => {
    if (ability === 'meaning' && path.includes('Chat')) await searchWhenIndexed(person, 'anything');
    const answer = await person[method.toLowerCase()](path, body);
    expect(answer.status).toBeLessThan(300);
    return answer.body;
  });
  expect(isRight, replies.map(({ message }) => message).join('\n')).toBe(true);
});
