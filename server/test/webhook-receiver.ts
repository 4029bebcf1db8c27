import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { expect } from 'vitest';

export const loopbackAllowed = { OUTBOUND_ALLOW: '127.0.0.1' };

/** A receiver on loopback. Set `status` to change its answer, or to `silent` for none. */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const body = await text(request).catch(() => undefined);
    if (!body) return;
    const { status, headers } = receiver;
    receiver.requests.push({ body, headers: request.headers, status });
    if (status !== 'silent') response.writeHead(status, headers).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const receiver = {
    url: `http://127.0.0.1:${server.address().port}/secret-path`,
    status: 204 as number | 'silent',
    headers: {},
    requests: [],
    webhook: undefined,
    /** Has the person subscribe this receiver, to their personal space unless the fields name another. */
    async subscribe(person, fields = {}) {
      const [{ id: spaceId }] = (await person.get('/api/me')).body.spaces;
      const { status, body } = await person.post('/api/webhooks', { spaceId, url: receiver.url, ...fields });
      expect(status, body.message).toBe(201);
      receiver.webhook = { ...body, path: `/api/webhooks/${body.id}` };
      return receiver.webhook;
    },
    /** The bodies that it took, each checked by the Standard Webhooks library. */
    accepted: () =>
      receiver.requests
        .filter(({ status }) => status === 204)
        .map(({ body, headers }) => new Webhook(receiver.webhook.secret).verify(body, headers)),
    titles: () => receiver.accepted().map(({ data }) => data.task?.title),
    stop() {
      server.close();
      server.closeAllConnections();
    },
  };
  return receiver;
}
