import { versionPrefix } from './messages.ts';
import { appWindows } from './windows.ts';

declare const self: ServiceWorkerGlobalScope;
/** Filled in by web/build-service-worker.ts. */
declare const APP_BUILD: { version: string; files: string[]; catalogues: Record<string, string> };

export const { version, files } = APP_BUILD;
export const shellPath = '/';
export const configPath = '/config.json';

// Workbox's precache would delete the old version's files while tabs still need them, and never renews headers.
const cacheName = versionPrefix + version;
const policyHeader = 'Content-Security-Policy';
/** Over HTTP/1.1, this leaves the open app some of the browser's six connections. */
const downloadsAtOnce = 2;

async function download(path: string): Promise<Response> {
  // An asset's name holds a hash of its content, so the browser's own cache is good for those.
  const cache = path.startsWith('/assets/') ? 'default' : 'no-store';
  const response = await fetch(path, { cache, priority: 'low', redirect: 'error' });
  // A static host answers for a missing file with the shell.
  const isHtml = response.headers.get('Content-Type')?.startsWith('text/html') ?? false;
  if (!response.ok || isHtml !== (path === shellPath)) throw new Error(`${path} is not available.`);
  return response;
}

/** This version's catalogues of the languages that older versions have stored. */
async function cataloguesInUse(): Promise<string[]> {
  const names = (await caches.keys()).filter((name) => name.startsWith(versionPrefix));
  const stored = await Promise.all(names.map(async (name) => (await caches.open(name)).keys()));
  return Object.entries(APP_BUILD.catalogues)
    .filter(([language]) => stored.flat().some(({ url }) => url.includes(`/assets/messages/${language}.`)))
    .map(([, path]) => path);
}

export async function storeCatalogue(language: string): Promise<void> {
  const path = APP_BUILD.catalogues[language];
  const cache = await caches.open(cacheName);
  if (path && !(await cache.match(path, { ignoreVary: true }))) await cache.put(path, await download(path));
}

/** Rejects unless the whole of this version was stored. The browser then keeps the old worker, and tries again later. */
export async function storeApp(): Promise<void> {
  const shell = await download(shellPath);
  if (!(await shell.clone().text()).includes(version)) throw new Error('The server has another version by now.');
  const cache = await caches.open(cacheName);
  await cache.put(shellPath, shell);
  const remaining = [configPath, ...files, ...(await cataloguesInUse())].values();
  async function storeRemaining(): Promise<void> {
    for (const path of remaining) await cache.put(path, await download(path));
  }
  await Promise.all(Array.from({ length: downloadsAtOnce }, storeRemaining));
}

/** An asset may belong to an older version that is still open in a tab. */
export function findStored(path: string): Promise<Response | undefined> {
  return caches.match(path, { ignoreVary: true, ...(!path.startsWith('/assets/') && { cacheName }) });
}

/** The configuration and the shell's headers change with the server's settings, and without a new version. */
export async function refreshSettings(): Promise<void> {
  const [{ headers }, config] = await Promise.all([download(shellPath), download(configPath)]);
  const stored = await findStored(shellPath);
  // A page that has lost the policy is more likely a proxy's than the app.
  if (!stored || (stored.headers.has(policyHeader) && !headers.has(policyHeader))) return;
  const cache = await caches.open(cacheName);
  // The stored body stays, since the server's may name files of a version that is not stored yet.
  await cache.put(shellPath, new Response(await stored.blob(), { headers }));
  await cache.put(configPath, config);
}

/** Deletes the other versions that no tab runs. */
export async function dropUnusedVersions(): Promise<void> {
  const names = await caches.keys();
  const { held = [] } = await navigator.locks.query();
  const inUse = held.filter(({ name }) => name?.startsWith(versionPrefix));
  // A tab that is still starting has not said which version it runs.
  const isAnyUnknown = (await appWindows()).length > inUse.length;
  if (isAnyUnknown || self.registration.installing || self.registration.waiting) return;
  const kept = [cacheName, ...inUse.map(({ name }) => name)];
  for (const name of names) if (name.startsWith(versionPrefix) && !kept.includes(name)) await caches.delete(name);
}
