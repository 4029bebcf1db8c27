import { expect, test } from 'vitest';
import { differInDetail } from './details.ts';

test.each([
  ['Pay invoice 101', 'Pay invoice 102', true],
  ["Wife's birthday", "Husband's birthday", true],
  ['Turn on the heating', 'Turn the heating off', true],
  ['Prepare Monday meeting', 'Prepare Friday meeting', true],
  ['Pay invoice 101', 'Pay the invoice', false],
  ['Call mum', 'Call my mother on Friday', false],
  ['Turn off the heating on Monday', 'Turn the heating off', false],
])('"%s" and "%s" differ in a detail: %s', (a, b, differ) => {
  expect([differInDetail(a, b), differInDetail(b, a)]).toEqual([differ, differ]);
});
