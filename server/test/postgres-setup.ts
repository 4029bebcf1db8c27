import { randomUUID } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { freePort } from '../src/cli/local/ports.ts';
import { postgresUrl, startPostgres } from '../src/cli/local/postgres.ts';
import { quietHost, temporaryFolder } from './host.ts';

/** A PostgreSQL that trades durability for speed, and leaves nothing behind. */
export async function startThrowawayPostgres() {
  const dataFolder = await temporaryFolder();
  const parameters = { fsync: 'off', synchronous_commit: 'off', full_page_writes: 'off', max_connections: 400 };
  const [password, port] = [randomUUID(), await freePort()];
  const postgres = await startPostgres({ dataFolder, password, port, parameters }, quietHost);
  async function stop() {
    await postgres.stop();
    await rm(dataFolder, { recursive: true });
  }
  return { url: postgresUrl(port, password), dataFolder, stop };
}

/** One PostgreSQL for the whole run, however many projects ask for it. */
export default async function setup() {
  if (process.env.TEST_POSTGRES_URL) return undefined;
  const postgres = await startThrowawayPostgres();
  process.env.TEST_POSTGRES_URL = postgres.url;
  return async () => {
    delete process.env.TEST_POSTGRES_URL;
    await postgres.stop();
  };
}
