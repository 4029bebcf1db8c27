import { readFile, rm } from 'node:fs/promises';
import { type BrowserContext, chromium } from '@playwright/test';
import { findBrowser, quietFlags } from '../../e2e/support/browser.ts';
import { temporaryFolder } from '../../server/test/host.ts';
import type { Account } from './account.ts';

export const launchOptions = { executablePath: findBrowser(), args: quietFlags };

export interface Profile extends AsyncDisposable {
  context: BrowserContext;
  /** The largest tab's own resident memory. It reads /proc, so it needs Linux. */
  tabMegabytes(): Promise<number>;
}

/** A browser that has only a Keycloak session. Its profile is on disk, since a private one keeps IndexedDB in memory. */
export async function openProfile({ url, cookies }: Account): Promise<Profile> {
  const folder = await temporaryFolder();
  const screen = { viewport: { width: 1360, height: 860 }, locale: 'en-GB', timezoneId: 'UTC' };
  const context = await chromium.launchPersistentContext(folder, { ...launchOptions, ...screen, baseURL: url });
  await context.addCookies(cookies);
  const session = await context.browser()?.newBrowserCDPSession();
  return {
    context,
    async tabMegabytes() {
      const processes = (await session?.send('SystemInfo.getProcessInfo'))?.processInfo ?? [];
      const sizes = processes
        .filter(({ type }) => type === 'renderer')
        .map(async ({ id }) => {
          const status = await readFile(`/proc/${id}/status`, 'utf8').catch(() => '');
          return Number(/RssAnon:\s+(\d+)/.exec(status)?.[1] ?? 0);
        });
      return Math.round((Math.max(...(await Promise.all(sizes))) * 1024) / 1e6);
    },
    async [Symbol.asyncDispose]() {
      await context.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
