import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { packageRoot } from '../../server/src/lib/package-info.ts';

export const buildFolder = join(packageRoot, 'web', 'dist');

/** A host for plain files, as a CDN is: the build, and a config.json that names the API. Its fields may be changed. */
export async function serveBuild({ url, spareUrl }: { url: string; spareUrl: string }) {
  const response = await fetch(`${url}/config.json`);
  const host = {
    folder: buildFolder,
    config: { ...(await response.json()), apiUrl: url },
    policy: response.headers.get('content-security-policy')?.replace('connect-src ', `connect-src ${url} `) ?? '',
    stop: () => server.close().closeAllConnections(),
    [Symbol.dispose]: () => host.stop(),
  };
  const server = createServer((request, reply) => {
    reply.setHeader('Content-Security-Policy', host.policy);
    // So that the browser's own cache cannot stand in for the service worker's.
    reply.setHeader('Cache-Control', 'no-store');
    if (request.url === '/config.json') reply.end(JSON.stringify(host.config));
    else sirv(host.folder, { single: true, dev: true })(request, reply);
  });
  await once(server.listen(Number(new URL(spareUrl).port), '127.0.0.1'), 'listening');
  return host;
}
