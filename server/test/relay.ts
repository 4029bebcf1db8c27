import { once } from 'node:events';
import { createServer, request } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Passes HTTP on to a server, like the network between two hosts: it can be cut or slowed, and it lists what went through. */
export async function startRelay(target: string) {
  const { hostname, port } = new URL(target);
  const relay = { paths: [] as string[], mostAtOnce: 0, isCut: false, delayMs: 0 };
  let open = 0;
  const server = createServer((incoming, outgoing) => {
    if (relay.isCut) return incoming.socket.destroy();
    relay.paths.push(incoming.url ?? '');
    relay.mostAtOnce = Math.max(relay.mostAtOnce, ++open);
    outgoing.on('close', () => open--);
    const onward = request({ hostname, port, method: incoming.method, path: incoming.url, headers: incoming.headers });
    onward.on('response', (answer) => {
      if (relay.isCut) outgoing.destroy();
      answer.pipe(outgoing.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    onward.on('error', () => outgoing.destroy());
    setTimeout(() => incoming.pipe(onward), relay.delayMs);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(relay, {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    stop: () => server.close().closeAllConnections(),
  });
}
