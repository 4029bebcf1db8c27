import { defineConfig } from 'vitest/config';

const postgres = 'server/test/postgres-setup.ts';
const minutes = 60_000;

export default defineConfig({
  test: {
    // The default leaves a core idle, and these tests often wait.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['!(server)/**/*.test.{ts,tsx}', 'server/**/*.unit.test.ts'],
          testTimeout: minutes,
        },
      },
      {
        test: {
          name: 'server',
          include: ['server/**/*.test.{ts,tsx}'],
          exclude: ['**/*.{unit,keycloak,slow}.test.ts'],
          globalSetup: [postgres],
          // Loading the server takes longer than most test files do, and no module keeps state.
          isolate: false,
          testTimeout: minutes,
          hookTimeout: minutes,
        },
      },
      {
        test: {
          name: 'keycloak',
          include: ['server/**/*.keycloak.test.ts'],
          globalSetup: [postgres, 'server/test/keycloak-setup.ts'],
          isolate: false,
          testTimeout: 2 * minutes,
          hookTimeout: 5 * minutes,
        },
      },
      {
        test: {
          name: 'slow',
          include: ['server/**/*.slow.test.ts'],
          globalSetup: [postgres],
          fileParallelism: false,
          testTimeout: 10 * minutes,
          hookTimeout: 10 * minutes,
        },
      },
    ],
  },
});
