import { isAppPath } from './paths.ts';

declare const self: ServiceWorkerGlobalScope;

/** The tabs that show the app, the most recently focused first. */
export async function appWindows(): Promise<WindowClient[]> {
  const windows = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return windows.filter(({ url }) => isAppPath(new URL(url).pathname));
}
