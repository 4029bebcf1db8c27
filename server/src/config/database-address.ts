import { readFileSync } from 'node:fs';
import { parse } from '@tediousjs/connection-string';
import type { ClientConfig } from 'pg';
import type { ConnectionConfiguration } from 'tedious';

export type DatabaseAddress =
  | { kind: 'postgres'; config: ClientConfig; rootCertificateFile?: string }
  | { kind: 'sqlserver'; config: ConnectionConfiguration };

/** Looks an option up by any of its names, whatever their case and spacing. */
type Options = (...names: string[]) => string | undefined;

function optionsFrom(pairs: Iterable<[string, string]>): Options {
  const byName = new Map([...pairs].map(([name, value]) => [name.toLowerCase().replaceAll(' ', ''), value]));
  return (...names) => names.map((name) => byName.get(name)).find(Boolean);
}

const userNames = ['userid', 'username', 'user', 'uid'];
const passwordNames = ['password', 'pwd'];
const databaseNames = ['database', 'initialcatalog'];

function isYes(value: string | undefined): boolean {
  return /^(true|yes)$/i.test(value ?? '');
}

const maxTimeoutSeconds = 86_400;

function connectTimeoutMs(option: Options): number | undefined {
  const seconds = option('connectiontimeout', 'connecttimeout', 'timeout');
  if (seconds === undefined) return undefined;
  if (!/^\d+$/.test(seconds)) throw new Error('has a connection timeout that is not a whole number of seconds');
  // 0 means no limit, which tedious does not offer.
  return 1000 * Math.min(Number(seconds) || maxTimeoutSeconds, maxTimeoutSeconds);
}

function sqlServerAddress(option: Options): DatabaseAddress {
  const [hostAndInstance = '', port] = (option('server', 'datasource') ?? '').replace(/^tcp:/i, '').split(',');
  const [server, instanceName] = hostAndInstance.split('\\');
  if (!server) throw new Error('names no server');
  if (/directory/i.test(option('authentication') ?? '')) {
    throw new Error('asks for Entra authentication, and only a user name and password are supported');
  }
  const encryption = option('encrypt')?.toLowerCase() ?? 'true';
  return {
    kind: 'sqlserver',
    config: {
      server,
      authentication: {
        type: 'default',
        options: { userName: option(...userNames), password: option(...passwordNames) },
      },
      options: {
        ...(instanceName && !port ? { instanceName } : { port: Number(port || 1433) }),
        database: option(...databaseNames),
        encrypt: encryption === 'strict' ? 'strict' : !['false', 'no', 'optional'].includes(encryption),
        trustServerCertificate: isYes(option('trustservercertificate')),
        connectTimeout: connectTimeoutMs(option),
      },
    },
  };
}

function readRootCertificate(file: string): string {
  let text: string;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw new Error(`names a root certificate that cannot be read (${(error as Error).message})`);
  }
  if (!text.includes('CERTIFICATE-----')) throw new Error(`names a root certificate that is not in PEM form: ${file}`);
  return text;
}

function postgresTls(option: Options): ClientConfig['ssl'] {
  const file = option('rootcertificate');
  const mode = option('sslmode')?.toLowerCase().replace(/[-_]/, '') ?? 'prefer';
  if (!/^(disable|allow$|prefer$|require|verify)/.test(mode)) {
    throw new Error('has an SSL Mode other than Disable, Allow, Prefer, Require, VerifyCA or VerifyFull');
  }
  if (mode.startsWith('disable') || (!file && ['allow', 'prefer'].includes(mode))) return false;
  return {
    rejectUnauthorized: !isYes(option('trustservercertificate')),
    ...(file && { ca: readRootCertificate(file) }),
    // Only with a CA of the operator's own, since a public one signs for anybody's host.
    ...(file && mode === 'verifyca' && { checkServerIdentity: () => undefined }),
  };
}

function postgresAddress(option: Options): DatabaseAddress {
  const host = option('host', 'server');
  if (!host) throw new Error('names no server');
  return {
    kind: 'postgres',
    config: {
      host,
      port: Number(option('port') ?? 5432),
      database: option(...databaseNames),
      user: option(...userNames),
      password: option(...passwordNames),
      ssl: postgresTls(option),
    },
    rootCertificateFile: option('rootcertificate'),
  };
}

function postgresUrlAddress(url: string): DatabaseAddress {
  // pg would look for a file named `system`, where libpq means the usual public CAs.
  let connectionString = url.replace(/(?<=[?&])sslrootcert=system(?=&|$)/, 'sslmode=verify-full');
  const query = new URLSearchParams(/\?(.*)/.exec(connectionString)?.[1]);
  if (query.get('uselibpqcompat') !== 'true') {
    // pg verifies fully in these modes, but prints a warning that its next major version will not.
    connectionString = connectionString.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)(?=&|$)/, 'verify-full');
  }
  const rootCertificateFile = query.get('sslrootcert') || undefined;
  if (rootCertificateFile) readRootCertificate(rootCertificateFile);
  return { kind: 'postgres', config: { connectionString }, rootCertificateFile };
}

function optionsFromUrl(url: URL): Options {
  return optionsFrom([
    ['server', `${url.hostname},${url.port}`],
    ['user', decodeURIComponent(url.username)],
    ['password', decodeURIComponent(url.password)],
    ['database', decodeURIComponent(url.pathname.slice(1))],
    ...url.searchParams,
  ]);
}

/** Reads a `postgres://` or `sqlserver://` URL, or an ADO.NET string for either. Errors never repeat the address. */
export function parseDatabaseAddress(address: string): DatabaseAddress {
  if (/^postgres(ql)?:\/\//i.test(address)) return postgresUrlAddress(address);
  if (/^(sqlserver|mssql):\/\//i.test(address)) {
    const url = URL.parse(address);
    if (!url) throw new Error('is not a valid URL; percent-encode any special character in the password');
    return sqlServerAddress(optionsFromUrl(url));
  }
  if (!/(^|;)\s*(server|host|data source)\s*=/i.test(address)) {
    throw new Error('must be a postgres:// or sqlserver:// URL, or an ADO.NET connection string');
  }
  const option = optionsFrom(parse(address));
  // Npgsql has these keywords and SqlClient does not.
  const isPostgres = option('host', 'port', 'sslmode', 'username') || /\.postgres\./i.test(option('server') ?? '');
  return isPostgres ? postgresAddress(option) : sqlServerAddress(option);
}
