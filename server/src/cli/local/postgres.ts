import { execFileSync, type SpawnOptions } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { type Host, isRoot, makeFolderOnce, SetupError } from './host.ts';
import { loopback } from './ports.ts';
import { chownToPostgres, installPostgres, postgresAccount, postgresVersion } from './postgres-binaries.ts';
import { pidFileOf, type Service, type ServiceKind, startService, stopService } from './service.ts';

// SIGINT is PostgreSQL's fast shutdown. On SIGTERM it would wait for every client to leave.
const postgresService: ServiceKind = { name: 'PostgreSQL', stopSignal: 'SIGINT' };

interface PostgresSpec {
  dataFolder: string;
  password: string;
  port: number;
  /** Server parameters, beside the ones that Remit needs. */
  parameters?: Record<string, string | number>;
}

export const postgresSecretName = 'postgres-password';

export function clusterFolder(dataFolder: string): string {
  return join(dataFolder, 'postgres');
}

export function postgresUrl(port: number, password: string): string {
  return `postgres://remit:${encodeURIComponent(password)}@${loopback}:${port}/remit`;
}

function spawnOptions(cluster: string, host: Host): SpawnOptions {
  // A child changes directory before it drops root, so this path works even below a root-only folder.
  const PGDATA = isRoot() && process.platform === 'linux' ? '/proc/self/cwd' : cluster;
  return { cwd: cluster, env: { PGDATA, LC_ALL: 'C', SystemRoot: host.environment.SystemRoot }, ...postgresAccount() };
}

async function createCluster(cluster: string, programs: string, password: string, host: Host): Promise<void> {
  await chownToPostgres(cluster);
  const options = { ...spawnOptions(cluster, host), stdio: 'pipe' } as const;
  // With the environment's locale the cluster may be SQL_ASCII, which mishandles non-ASCII length and case.
  const ctype = { darwin: 'en_US.UTF-8', win32: 'C' }[process.platform as string] ?? 'C.UTF-8';
  const locale = ['--encoding=UTF8', '--locale-provider=icu', '--icu-locale=und', `--locale=${ctype}`];
  execFileSync(join(programs, 'initdb'), ['--username=remit', '--auth=reject', ...locale], options);
  const input = `alter role remit password ${pg.escapeLiteral(password)}\ncreate database remit\n`;
  execFileSync(join(programs, 'postgres'), ['--single', '-c', 'exit_on_error=on', 'postgres'], { ...options, input });
  await writeFile(join(cluster, 'pg_hba.conf'), `host all all ${loopback}/32 scram-sha-256\n`);
}

export async function requireOurMajorVersion(cluster: string, what: string): Promise<void> {
  const found = (await readFile(join(cluster, 'PG_VERSION'), 'utf8').catch(() => '')).trim();
  const [ours] = (await postgresVersion()).split('.');
  if (found === ours) return;
  if (!found)
    throw new SetupError(`${what} is not a PostgreSQL data folder. Move it away, or set DATA_DIR to another folder.`);
  throw new SetupError(
    `${what} was written by PostgreSQL ${found}, and this Remit has PostgreSQL ${ours}, so it was left untouched. Use the Remit that wrote it, or convert it as docs/operate.md describes.`,
  );
}

export async function requireUsableCluster(dataFolder: string): Promise<void> {
  const cluster = clusterFolder(dataFolder);
  if (existsSync(cluster)) await requireOurMajorVersion(cluster, cluster);
}

/** Stops a leftover server, and removes its lock file, which a zombie or reused pid would keep valid. */
export async function stopPostgres(dataFolder: string): Promise<void> {
  const lockFile = join(clusterFolder(dataFolder), 'postmaster.pid');
  const [holder, ours] = await Promise.all(
    [lockFile, pidFileOf(postgresService, dataFolder)].map((file) =>
      readFile(file, 'utf8').then(Number.parseFloat, () => Number.NaN),
    ),
  );
  await stopService(postgresService, dataFolder);
  if (holder === ours) await rm(lockFile, { force: true });
}

/** Runs the work on a connection of its own. */
export async function withClient<Result>(
  config: string | pg.ClientConfig,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = new pg.Client({
    ...(typeof config === 'string' ? { connectionString: config } : config),
    connectionTimeoutMillis: 10_000,
  });
  // A broken connection also fails the query that is using it.
  client.on('error', () => {});
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}

/** A refused password also counts: the server is up, and waiting longer would not help. */
function isAccepting(url: string): Promise<boolean> {
  return withClient(url, async () => true).catch((error) => error.code === '28P01');
}

/** Starts the data folder's PostgreSQL, creating it the first time. The caller holds the folder's lock. */
export async function startPostgres(
  { dataFolder, password, port, parameters }: PostgresSpec,
  host: Host,
): Promise<Service> {
  const programs = await installPostgres(host.environment);
  const cluster = clusterFolder(dataFolder);
  await makeFolderOnce(cluster, (draft) => createCluster(draft, programs, password, host));
  await requireUsableCluster(dataFolder);
  await stopPostgres(dataFolder);
  await chownToPostgres(cluster);

  const url = postgresUrl(port, password);
  const allParameters = {
    listen_addresses: loopback,
    port,
    unix_socket_directories: '',
    timezone: 'UTC',
    ...parameters,
  };
  return startService(
    {
      ...postgresService,
      command: join(programs, 'postgres'),
      args: Object.entries(allParameters).flatMap(([name, value]) => ['-c', `${name}=${value}`]),
      options: spawnOptions(cluster, host),
      isReady: () => isAccepting(url),
    },
    dataFolder,
    host.signal,
  );
}
