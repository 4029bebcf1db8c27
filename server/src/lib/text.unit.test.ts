import fc from 'fast-check';
import { expect, test } from 'vitest';
import { truncate } from './text.ts';

test.each([
  ['abcd', 3, 'abc'],
  ['ab😀d', 3, 'ab😀'],
  ['ab🇳🇿', 3, 'ab'],
  ['a👨‍👩‍👧', 4, 'a'],
  ['abe\u0301', 3, 'ab'],
  ['e\u0301\u0301\u0301', 2, 'e\u0301'],
])('%s cut to %i is %s', (text, length, expected) => {
  expect(truncate(text, length)).toBe(expected);
});

test('keeps as many whole characters as fit', () => {
  const characters = fc.array(fc.constantFrom('a', '中', '😀', '🇳🇿', '👨‍👩‍👧', 'e\u0301', '👍🏽'), { maxLength: 30 });
  fc.assert(
    fc.property(characters, fc.integer({ min: 5, max: 50 }), (parts, length) => {
      const starts = parts.map((_, n) => parts.slice(0, n + 1).join(''));
      expect(truncate(parts.join(''), length)).toBe(starts.findLast((start) => [...start].length <= length) ?? '');
    }),
    { seed: 1 },
  );
});
