import { expect, test } from 'vitest';
import { formatMinutes } from '../format.ts';
import { parseEstimate } from './estimate.ts';

test.each([
  ['45', 45],
  ['45 min', 45],
  ['1,5 hours', 90],
  ['1h30', 90],
  ['1:05', 65],
  ['soon', undefined],
  ['-5', undefined],
  ['', undefined],
])('"%s" is %s minutes', (text, minutes) => {
  expect(parseEstimate(text)).toBe(minutes);
});

test('an estimate reads back as it is shown', () => {
  for (const minutes of [1, 59, 60, 135, 6000]) expect(parseEstimate(formatMinutes(minutes))).toBe(minutes);
});
