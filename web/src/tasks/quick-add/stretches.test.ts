import fc from 'fast-check';
import { expect, test } from 'vitest';
import { followEdit } from './stretches.ts';

test('a stretch still covers its words after an edit on either side of it', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'p', ' ', '😀') });
  fc.assert(
    fc.property(text, text, text, fc.boolean(), (head, tail, typed, editsHead) => {
      const after = editsHead ? `${typed}p1${tail}` : `${head}p1${typed}`;
      const moved = followEdit([{ start: head.length, end: head.length + 2 }], `${head}p1${tail}`, after);
      expect(moved.map(({ start, end }) => after.slice(start, end))).toEqual(['p1']);
    }),
    { seed: 7 },
  );
});

test('an edit inside a stretch ends it', () => {
  expect(followEdit([{ start: 5, end: 11 }], 'Call friday', 'Call monday')).toEqual([]);
});
