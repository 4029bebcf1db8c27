import { expect, test } from 'vitest';
import { createDatabase, query } from '../../../test/databases.ts';

test('the embedded PostgreSQL folds, counts and sorts letters beyond ASCII', async () => {
  const [row] = await query(
    await createDatabase(),
    `select lower('ÄÖ') as folded, length('ä😀') as counted,
      (select string_agg(letter, '' order by letter) from unnest(array['Z', 'ä', 'b', 'a']) letter) as sorted`,
  );
  expect(row).toEqual({ folded: 'äö', counted: 2, sorted: 'aäbZ' });
});
