import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findBrowser, quietFlags } from './e2e/support/browser.ts';

export default defineConfig({
  testDir: 'e2e',
  testMatch: '*.spec.ts',
  testIgnore: ['*.slow.spec.ts', 'pseudo-locale.spec.ts'],
  globalSetup: ['./server/test/postgres-setup.ts', './server/test/keycloak-setup.ts'],
  // Each worker starts a server and a browser, and they all share one Keycloak.
  workers: Math.min(availableParallelism(), 4),
  forbidOnly: Boolean(process.env.CI),
  timeout: 90_000,
  expect: { timeout: 15_000 },
  reporter: 'list',
  use: {
    viewport: { width: 1360, height: 860 },
    locale: 'en-GB',
    timezoneId: 'Europe/London',
    reducedMotion: 'reduce',
    // A service worker hides requests from `page.route`, and storing the app would slow every test.
    serviceWorkers: 'block',
    actionTimeout: 15_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findBrowser(), args: quietFlags },
  },
});
