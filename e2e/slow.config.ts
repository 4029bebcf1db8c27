import config from '../playwright.config.ts';

// These tests start and stop a PostgreSQL and a Keycloak of their own.
export default { ...config, testDir: '.', testMatch: '*.slow.spec.ts', testIgnore: [], globalSetup: [], workers: 1 };
