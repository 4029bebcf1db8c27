import fc from 'fast-check';
import { expect, test } from 'vitest';
import { snippetOf, splitIntoPassages } from './passages.ts';

test('passages are short, can be stored, and lose nothing but white space', () => {
  const part = fc.oneof(fc.string({ unit: 'binary', maxLength: 700, size: 'max' }), fc.lorem({ mode: 'sentences' }));
  const visible = (text) => text.toWellFormed().replaceAll(/[\s\p{Cc}]/gu, '');
  const property = fc.property(fc.array(part, { maxLength: 30 }), (parts) => {
    const passages = splitIntoPassages(parts.join(' '));
    expect(visible(passages.join(''))).toBe(visible(parts.join(' ')));
    expect(passages.filter((text) => [...text].length > 500 || text.includes('\0'))).toEqual([]);
  });
  fc.assert(property, { seed: 17 });
});

test('a snippet starts a few words before the match', () => {
  const text = `${'one '.repeat(80)}Crème brûlée ${'two '.repeat(80)}`;
  expect(snippetOf(text, ['brulee', 'one'])).toMatch(/^…(one ){7}Crème brûlée two .*…$/);
});
