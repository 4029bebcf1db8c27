import { once } from 'node:events';
import { join } from 'node:path';
import { pino } from 'pino';
import { expect, onTestFinished, test } from 'vitest';
import { createHttpServer } from './server.ts';

test('a server without the web app sends its links to where that is hosted', async () => {
  const server = createHttpServer({
    settings: {
      PUBLIC_URL: 'https://api.example.com',
      OIDC_ISSUER: 'https://id.example.com/realms/remit',
      CORS_ORIGINS: ['https://tasks.example.com', 'https://other.example.com'],
      TRUSTED_PROXIES: [],
    },
    log: pino({ level: 'silent' }),
    telemetry: {},
    routes: [],
    webAppFolder: join(import.meta.dirname, 'missing'),
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  async function answerTo(path, method) {
    const url = `http://127.0.0.1:${server.address().port}${path}`;
    const { status, headers } = await fetch(url, { method, redirect: 'manual' });
    return [status, headers.get('location')];
  }

  expect(await answerTo('/tasks/7?from=mail')).toEqual([302, 'https://tasks.example.com/tasks/7?from=mail']);
  expect(await answerTo('//example.org')).toEqual([302, 'https://tasks.example.com//example.org']);
  expect(await answerTo('/api/nothing')).toEqual([404, null]);
  expect(await answerTo('/tasks/7', 'POST')).toEqual([404, null]);
});
