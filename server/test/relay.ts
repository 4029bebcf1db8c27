import { once } from 'node:events';
import { createServer, request } from 'node:http';

/** Passes HTTP on to a server, like the network between two hosts: it can be cut, and it lists what went through. */
export async function startRelay(target) {
  const { hostname, port } = new URL(target);
  const relay = { paths: [], isCut: false };
  const server = createServer((incoming, outgoing) => {
    if (relay.isCut) return incoming.socket.destroy();
    relay.paths.push(incoming.url);
    const onward = request({ hostname, port, method: incoming.method, path: incoming.url, headers: incoming.headers });
    onward.on('response', (answer) => {
      if (relay.isCut) outgoing.destroy();
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    });
    onward.on('error', () => outgoing.destroy());
    incoming.pipe(onward);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(relay, {
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => server.close().closeAllConnections(),
  });
}
