import { randomUUID } from 'node:crypto';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort } from '../../src/cli/local/ports.ts';
import { clusterFolder, postgresUrl, startPostgres } from '../../src/cli/local/postgres.ts';
import { startStack } from '../../src/cli/local/stack.ts';
import { readSettings } from '../../src/config/settings.ts';
import { quietHost } from '../host.ts';

/** The PostgreSQL of a data folder, as `remit start` runs it, so that it can be backed up. */
export async function openDataFolder(DATA_DIR) {
  const settings = readSettings({ DATA_DIR, PORT: String(await freePort()), OIDC_ISSUER: 'http://localhost/unused' });
  return startStack(settings, quietHost);
}

/** A PostgreSQL that a test may stop, crash and start again. It keeps every commit, unlike the shared one. */
export async function startOwnPostgres() {
  const spec = {
    dataFolder: await mkdtemp(join(tmpdir(), 'remit-test-')),
    password: randomUUID(),
    port: await freePort(),
  };
  let service = await startPostgres(spec, quietHost);
  return {
    url: postgresUrl(spec.port, spec.password),
    stop: () => service.stop(),
    /** An immediate shutdown: connections are cut, and the next start recovers from the write-ahead log. */
    async crash() {
      const lockFile = await readFile(join(clusterFolder(spec.dataFolder), 'postmaster.pid'), 'utf8');
      process.kill(Number.parseInt(lockFile, 10), 'SIGQUIT');
      await service.ended;
    },
    async start() {
      service = await startPostgres(spec, quietHost);
    },
    async remove() {
      await service.stop();
      await rm(spec.dataFolder, { recursive: true });
    },
  };
}
