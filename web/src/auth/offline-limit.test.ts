import { expect, test } from 'vitest';
import { isWithinLimit } from './offline-limit.ts';

const [minute, day] = [60_000, 86_400_000];

test.each([
  ['just before the limit', 7, 0, 7 * day - 1, true],
  ['at the limit', 7, 0, 7 * day, false],
  ['after a small correction of the clock', 7, day, day - minute, true],
  ['with the clock set back', 7, 6 * day, day, false],
  ['with the clock set back to just before the limit', 7, 7 * day, 7 * day - minute, false],
  ['with 0 days, between two tokens', 0, 0, 59 * minute, true],
  ['with 0 days, after an hour', 0, 0, 60 * minute, false],
])('%s', (_, offlineDays, seenAt, now, isShown) => {
  expect(isWithinLimit({ signedInAt: 0, seenAt }, offlineDays, now)).toBe(isShown);
});
