import fc from 'fast-check';
import { expect, test } from 'vitest';
import { adjustRanges } from './text-ranges.ts';

test('a range still covers its words after an edit on either side of it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'p', ' ', '😀') });
  fc.assert(
    fc.property(text, text, text, fc.boolean(), (head, tail, typed, editsHead) => {
      const after = editsHead ? `${typed}p1${tail}` : `${head}p1${typed}`;
      const moved = adjustRanges([{ start: head.length, end: head.length + 2 }], `${head}p1${tail}`, after);
      expect(moved.map(({ start, end }) => after.slice(start, end))).toEqual(['p1']);
    }),
    { seed: 7 },
  );
});

test('an edit inside a range ends it', () => {
  expect(adjustRanges([{ start: 5, end: 11 }], 'Call friday', 'Call monday')).toEqual([]);
});
