import { expect, test } from 'vitest';
import { mergeReasoningDetails } from './messages.ts';

const text = (index, fields) => ({ type: 'reasoning.text', index, ...fields });
const summary = (words) => ({ type: 'reasoning.summary', index: 0, summary: words });
const encrypted = (data) => ({ type: 'reasoning.encrypted', index: 0, data });

test('pieces merge by type and index, and signed or encrypted blocks stay apart', () => {
  const pieces = [
    text(0, { text: 'a', signature: '' }),
    text(1, { text: 'x' }),
    text(0, { text: 'b' }),
    text(0, { signature: 'first' }),
    text(0, { text: 'c' }),
    summary('s'),
    summary('t'),
    encrypted('1'),
    encrypted('2'),
  ];
  expect(mergeReasoningDetails(pieces)).toEqual([
    text(0, { text: 'ab', signature: 'first' }),
    text(1, { text: 'x' }),
    text(0, { text: 'c' }),
    summary('st'),
    encrypted('1'),
    encrypted('2'),
  ]);
});
