import { expect, test } from 'vitest';
import { mentionsIn, suggestionsFor } from './mentions.ts';

const people = [
  { id: 'ann', name: 'Ann' },
  { id: 'lee', name: 'Ann Lee' },
  { id: 'other-lee', name: 'Ann Lee' },
  { id: 'zoe', name: 'Zoë O’Hara (QA)' },
];

test.each([
  ['@Ann, and @ann again', [], ['ann']],
  ['Ask @Ann Lee.', [], ['lee']],
  ['Ask @Ann Lee.', ['other-lee'], ['other-lee']],
  ['@Ann Leeds is far', [], ['ann']],
  ['(@Zoë O’Hara (QA))', [], ['zoe']],
  ['@Annie wrote to help@Ann', [], []],
])('%s mentions the right people', (text, chosen, ids) => {
  expect(mentionsIn(text, people, chosen)).toEqual(ids);
});

test.each([
  ['Ask @', ['ann', 'lee', 'other-lee', 'zoe']],
  ['Ask @le', ['lee', 'other-lee']],
  ['@zoe o', ['zoe']],
  ['@Ann Lee ', undefined],
  ['help@a', undefined],
])('%s suggests the right people', (typed, ids) => {
  expect(suggestionsFor(typed, people)?.people.map(({ id }) => id)).toEqual(ids);
});
