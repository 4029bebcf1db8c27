import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { AddressRefusedError, createOutboundClient } from './outbound.ts';
import { addressCheck } from './outbound-addresses.ts';

async function startReceiver(handle = (_request, response) => response.end()) {
  const receiver = { connections: 0 };
  const server = createServer(handle).on('connection', () => receiver.connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address();
  return Object.assign(receiver, { port, url: `http://127.0.0.1:${port}/` });
}

const toLoopback = createOutboundClient(['127.0.0.1']);

test('the address check passes public addresses only', () => {
  const refused = `0.0.0.0 127.0.0.1 127.9.9.9 10.0.0.1 172.16.0.1 172.31.255.255 192.168.1.1 169.254.0.1 100.64.0.1
    168.63.129.16 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1
    ::7f00:1 64:ff9b::a00:1 2002:a00:1:: nonsense`.split(/\s+/);
  const passed = ['8.8.8.8', '172.32.0.1', '::ffff:8.8.8.8', '2606:4700::1111'];
  expect([...refused, ...passed].filter(addressCheck([]))).toEqual(passed);
});

test('the address check also passes listed addresses and ranges, however they are written', () => {
  const passed = ['10.1.255.255', '::ffff:10.1.0.1', '192.168.0.7', 'fd00:1::9', '0:0:0:0:0:0:0:1'];
  const refused = ['10.2.0.0', '192.168.0.8', 'fd00:2::9', '127.0.0.1'];
  const isAllowed = addressCheck(['10.1.0.0/16', '192.168.0.7', 'fd00:1::/32', '::1']);
  expect([...refused, ...passed].filter(isAllowed)).toEqual(passed);
});

test.each(['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'])(
  'loopback as %s is refused before any connection',
  async (host) => {
    const receiver = await startReceiver();
    for (const scheme of ['http', 'https']) {
      const sending = createOutboundClient([]).post(`${scheme}://${host}:${receiver.port}/`);
      await expect(sending).rejects.toThrow(AddressRefusedError);
      await expect(sending).rejects.toThrow('OUTBOUND_ALLOW');
    }
    expect(receiver.connections).toBe(0);
  },
);

test.each(['127.0.0.1', 'localhost'])('an allowed address is reached as %s', async (host) => {
  const { port } = await startReceiver(async (request, response) =>
    response.writeHead(202).end(`${request.headers.greeting} ${await text(request)}`),
  );
  const reply = await toLoopback.post(`http://${host}:${port}/`, { headers: { greeting: 'hello' }, body: 'there' });
  expect([reply.status, reply.body.toString()]).toEqual([202, 'hello there']);
});

test('a redirect is not followed', async () => {
  const target = await startReceiver();
  const { url } = await startReceiver((_, response) => response.writeHead(307, { location: target.url }).end());
  expect((await toLoopback.post(url)).status).toBe(307);
  expect(target.connections).toBe(0);
});

test('an endless reply is cut short', async () => {
  const { url } = await startReceiver((_, response) => response.write(Buffer.alloc(1_000_000)));
  expect((await toLoopback.post(url)).body).toHaveLength(16 * 1024);
});

test.each([
  ['never begins', () => {}],
  ['never ends', (_, response) => response.write('a')],
])('a reply that %s times out', async (_, handle) => {
  const { url } = await startReceiver(handle);
  await expect(toLoopback.post(url, { timeoutMs: 100 })).rejects.toMatchObject({ name: 'TimeoutError' });
});

test('a reply that switches protocols fails', async () => {
  const headers = { connection: 'upgrade', upgrade: 'websocket' };
  const { url } = await startReceiver((_, response) => response.writeHead(101, headers).end());
  await expect(toLoopback.post(url)).rejects.toThrow('closed without a reply');
});
