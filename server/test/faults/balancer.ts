import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { pipeline } from 'node:stream';

/** One address for several servers. Each request goes to the next of `servers` that is running. */
export async function startBalancer() {
  const servers = [];
  let count = 0;
  const balancer = createServer((incoming, outgoing) => {
    const running = servers.filter((server) => server.isRunning());
    const { port } = new URL(running[count++ % running.length].url);
    const { method, url: path, headers } = incoming;
    const onward = request({ host: '127.0.0.1', port, method, path, headers }, (answer) => {
      outgoing.writeHead(answer.statusCode, { ...answer.headers, 'x-replica': port }).flushHeaders();
      pipeline(answer, outgoing, () => {});
    });
    incoming.pipe(onward.on('error', () => outgoing.destroy()));
  });
  await once(balancer.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${balancer.address().port}`;
  return { url, servers, stop: () => balancer.close().closeAllConnections() };
}
