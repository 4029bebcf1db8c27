import { useEffect, useEffectEvent, useState } from 'react';
import { type OpenRequest, type VersionRequest, versionPrefix } from '../../service-worker/messages.ts';
import { t } from '../ui/i18n.ts';

/** So that storing the app does not compete with the first screen's own requests. */
const installDelayMs = 2000;
const updateCheckMs = 3_600_000;

/** Absent under `npm run dev`, which has no service worker. */
const pageVersion = document.querySelector<HTMLMetaElement>('meta[name=version]')?.content;

export const hasServiceWorker = pageVersion !== undefined && 'serviceWorker' in navigator;

/** Installs the service worker, or looks for a new version of it. */
async function installLatest(): Promise<ServiceWorkerRegistration> {
  const installed = await navigator.serviceWorker.getRegistration();
  if (!installed) return navigator.serviceWorker.register('/sw.js');
  await installed.update();
  return installed;
}

/** Waits for the first install, if that is still to come. */
export async function activeRegistration(): Promise<ServiceWorkerRegistration> {
  const { active, installing } = await navigator.serviceWorker.register('/sw.js');
  return new Promise((resolve, reject) => {
    navigator.serviceWorker.ready.then(resolve);
    installing?.addEventListener('statechange', () => {
      if (!active && installing.state === 'redundant')
        reject(new Error(t('Remit could not be stored in this browser.')));
    });
  });
}

function versionOf(worker: ServiceWorker): Promise<string> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage({ type: 'version', language: t.language } satisfies VersionRequest, [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
}

/** Keeps the app stored for use offline. True once a reload would bring another version. */
export function useHasUpdate(): boolean {
  const [hasUpdate, setHasUpdate] = useState(false);

  useEffect(() => {
    if (!hasServiceWorker) return;
    const stop = new AbortController();
    const { signal } = stop;
    const stopped = new Promise((resolve) => signal.addEventListener('abort', resolve));

    async function compareVersions(): Promise<void> {
      const { controller } = navigator.serviceWorker;
      if (controller) setHasUpdate((await versionOf(controller)) !== pageVersion);
    }
    // The worker keeps this version's files for as long as the lock is held.
    navigator.locks.request(versionPrefix + pageVersion, { mode: 'shared' }, () => {
      compareVersions();
      return stopped;
    });
    navigator.serviceWorker.addEventListener('controllerchange', compareVersions, { signal });

    // It fails with no network, and the next check tries again.
    const check = (): unknown => document.hidden || installLatest().catch(() => {});
    const [first, regular] = [setTimeout(check, installDelayMs), setInterval(check, updateCheckMs)];
    document.addEventListener('visibilitychange', check, { signal });
    addEventListener('online', check, { signal });
    return () => {
      stop.abort();
      clearTimeout(first);
      clearInterval(regular);
    };
  }, []);

  return hasUpdate;
}

/** Calls back with the path to open when a pushed notification is clicked. */
export function useNotificationClicks(onClick: (path: string) => void): void {
  const handle = useEffectEvent(onClick);
  useEffect(() => {
    if (!hasServiceWorker) return;
    function receive({ data, ports }: MessageEvent<OpenRequest>): void {
      if (data.type !== 'open') return;
      ports[0]?.postMessage(null);
      handle(data.path);
    }
    navigator.serviceWorker.addEventListener('message', receive);
    return () => navigator.serviceWorker.removeEventListener('message', receive);
  }, []);
}
