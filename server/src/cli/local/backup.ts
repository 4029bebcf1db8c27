import { existsSync } from 'node:fs';
import { copyFile, cp, mkdir, mkdtemp, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type pg from 'pg';
import { create } from 'tar';
import { lockDataFolder, readOrCreateSecret, readRunning, secretsFolder } from './data-folder.ts';
import { type Host, SetupError } from './host.ts';
import { freePort } from './ports.ts';
import { clusterFolder, postgresSecretName, postgresUrl, startPostgres, withClient } from './postgres.ts';

/** What a backup holds, and a restore puts in place. */
export const backedUp = ['secrets', 'postgres'];

const transient = /^(postmaster\.(pid|opts)|pg_internal\.init|pgsql_tmp)/;
const keptEmpty = [
  'pg_wal',
  'pg_replslot',
  'pg_dynshmem',
  'pg_notify',
  'pg_serial',
  'pg_snapshots',
  'pg_stat_tmp',
  'pg_subtrans',
];

function ignoreVanished(error: NodeJS.ErrnoException): [] {
  if (error.code !== 'ENOENT') throw error;
  return [];
}

/** Files change and vanish during the copy. Replaying the write-ahead log repairs that. */
async function copyLive(from: string, to: string, signal: AbortSignal): Promise<void> {
  await mkdir(to);
  for (const entry of await readdir(from, { withFileTypes: true }).catch(ignoreVanished)) {
    signal.throwIfAborted();
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (transient.test(entry.name)) continue;
    if (keptEmpty.includes(entry.name)) await mkdir(target);
    else if (entry.isDirectory()) await copyLive(source, target, signal);
    else await copyFile(source, target).catch(ignoreVanished);
  }
}

/** PostgreSQL's own procedure for a base backup, since the embedded one comes without pg_dump or pg_basebackup. */
async function copyCluster(client: pg.Client, cluster: string, copy: string, signal: AbortSignal): Promise<void> {
  // The temporary slot stops the log from being recycled before we copy it.
  await client.query("select pg_create_physical_replication_slot('backup_' || pg_backend_pid(), true, true)");
  const [start] = (await client.query("select pg_walfile_name(pg_backup_start('remit', true)) as segment")).rows;
  await copyLive(cluster, copy, signal);
  const [stop] = (await client.query('select pg_walfile_name(lsn) as segment, labelfile from pg_backup_stop(false)'))
    .rows;
  await writeFile(join(copy, 'backup_label'), stop.labelfile);
  for (const name of await readdir(join(cluster, 'pg_wal'))) {
    if (/^[\dA-F]{24}$/.test(name) && name >= start.segment && name <= stop.segment) {
      await copyFile(join(cluster, 'pg_wal', name), join(copy, 'pg_wal', name));
    }
  }
}

/** Runs the folder's PostgreSQL by itself, for as long as the stack lives, and returns its URL. */
export async function runPostgresAlone(dataFolder: string, host: Host, stack: AsyncDisposableStack): Promise<string> {
  const spec = { dataFolder, password: readOrCreateSecret(dataFolder, postgresSecretName), port: await freePort() };
  stack.defer((await startPostgres(spec, host)).stop);
  return postgresUrl(spec.port, spec.password);
}

/** Writes a consistent copy, whether or not Remit is running. */
export async function writeBackup(dataFolder: string, file: string, host: Host): Promise<void> {
  if (!existsSync(clusterFolder(dataFolder))) {
    throw new SetupError(`${dataFolder} holds no database. Set DATA_DIR as it is set for \`remit start\`.`);
  }
  if (existsSync(file)) throw new SetupError(`${file} exists already. Name another file.`);
  if (!existsSync(dirname(file))) throw new SetupError(`The folder ${dirname(file)} does not exist.`);

  await using stack = new AsyncDisposableStack();
  let url = readRunning(dataFolder)?.DATABASE_URL;
  if (!url) {
    stack.defer((await lockDataFolder(dataFolder, host.signal)).release);
    url = await runPostgresAlone(dataFolder, host, stack);
  }
  const staging = await mkdtemp(join(dataFolder, 'backup-'));
  const partial = `${file}.partial`;
  for (const path of [staging, partial]) stack.defer(() => rm(path, { recursive: true, force: true }));

  await withClient(url, (client) =>
    copyCluster(client, clusterFolder(dataFolder), clusterFolder(staging), host.signal),
  );
  await cp(secretsFolder(dataFolder), secretsFolder(staging), { recursive: true });
  await create({ file: partial, cwd: staging, gzip: true, mode: 0o600 }, backedUp);
  await rename(partial, file);
}
