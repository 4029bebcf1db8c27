import { expect, test } from 'vitest';
import { unavailable } from '../../../core/src/api/errors.ts';
import { serializeError } from './errors.ts';

function thrownBy(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
}

test.each(
  Object.entries({
    JSON: () => JSON.parse('{"title": confidential}'),
    'a URL': () => new URL('confidential'),
    'a header': () => new Headers({ authorization: 'confidential\nconfidential' }),
    'a pattern': () => RegExp(['confidential', '('].join('')),
    'a time zone': () => new Intl.DateTimeFormat('en', { timeZone: 'confidential' }),
    'lines that look like a stack': () => {
      throw new Error('Bad title\n    at confidential');
    },
  }),
)('an error about %s is logged without the value', (_, work) => {
  const logged = serializeError(unavailable('The database', thrownBy(work)));
  expect(logged.cause.stack).toContain(import.meta.filename);
  expect(JSON.stringify(logged)).not.toContain('confidenti');
});

test('something thrown that is no error is logged by its type alone', () => {
  expect(serializeError('confidential')).toEqual({ type: 'string' });
});
