import {
  configPath,
  dropUnusedVersions,
  files,
  findStored,
  refreshSettings,
  shellPath,
  storeApp,
  storeCatalogue,
  version,
} from './app-cache.ts';
import type { VersionRequest } from './messages.ts';
import { openReminder, showReminder } from './notifications.ts';
import { isAppPath } from './paths.ts';

declare const self: ServiceWorkerGlobalScope;

// A new version takes over at once, so that any reload gets it. Open tabs keep their own version's files.
self.addEventListener('install', (event) => event.waitUntil(storeApp().then(() => self.skipWaiting())));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

async function storedOrFetched(path: string, request: Request): Promise<Response> {
  return (await findStored(path).catch(() => undefined)) ?? fetch(request);
}

self.addEventListener('fetch', (event) => {
  const { request } = event;
  const { origin, pathname: path } = new URL(request.url);
  if (request.method !== 'GET' || origin !== location.origin) return;
  if (path === configPath || path.startsWith('/assets/') || files.includes(path)) {
    event.respondWith(storedOrFetched(path, request));
  } else if (request.mode === 'navigate' && isAppPath(path)) {
    event.respondWith(storedOrFetched(shellPath, request));
    // It fails with no network, and what is stored then stays.
    event.waitUntil(refreshSettings().catch(() => {}));
  }
});

self.addEventListener('message', (event) => {
  const { type, language = 'en' } = event.data as VersionRequest;
  if (type !== 'version') return;
  event.waitUntil(storeCatalogue(language).catch(() => {}));
  event.waitUntil(dropUnusedVersions().finally(() => event.ports[0]?.postMessage(version)));
});

self.addEventListener('push', (event) => event.data && event.waitUntil(showReminder(event.data.json())));
self.addEventListener('notificationclick', (event) => event.waitUntil(openReminder(event.notification)));
