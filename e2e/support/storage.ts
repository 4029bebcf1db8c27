import type { Page } from '@playwright/test';

/** Everything that the app's origin has stored, as text. `page` must be on that origin. */
export function storedText(page: Page): Promise<string> {
  return page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const stored = [{ ...localStorage }, { ...sessionStorage }];
    for (const { name } of await indexedDB.databases()) {
      const opening = indexedDB.open(name);
      // It has been deleted meanwhile, and must not be made again.
      opening.onupgradeneeded = () => opening.transaction.abort();
      const database = await done(opening).catch(() => null);
      const reads = [...(database?.objectStoreNames ?? [])].map((store) =>
        done(database.transaction(store).objectStore(store).getAll()),
      );
      database?.close();
      stored.push(name, await Promise.all(reads));
    }
    return JSON.stringify(stored);
  });
}

/** Opens a tab on the app's origin that runs none of the app, and returns a function that reads the storage there. */
export async function watchStorage(page: Page): Promise<() => Promise<string>> {
  const tab = await page.context().newPage();
  await tab.goto(new URL('/api/openapi.json', page.url()).href);
  await page.bringToFront();
  return () => storedText(tab);
}
