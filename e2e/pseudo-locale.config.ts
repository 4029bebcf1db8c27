import { fileURLToPath } from 'node:url';
import config from '../playwright.config.ts';

// Part of the slow suite, but on the shared PostgreSQL and Keycloak.
export default {
  ...config,
  testDir: '.',
  testMatch: 'pseudo-locale.spec.ts',
  testIgnore: [],
  globalSetup: config.globalSetup.map((path) => fileURLToPath(new URL(`../${path}`, import.meta.url))),
  workers: 1,
  timeout: 240_000,
};
