import { parse } from '@tediousjs/connection-string';
import type { ClientConfig } from 'pg';
import type { ConnectionConfiguration } from 'tedious';

export type DatabaseAddress =
  | { kind: 'postgres'; config: ClientConfig }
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
      },
    },
  };
}

function postgresAddress(option: Options): DatabaseAddress {
  const host = option('host', 'server');
  if (!host) throw new Error('names no server');
  const usesTls = /^(require|verify)/i.test(option('sslmode') ?? '');
  return {
    kind: 'postgres',
    config: {
      host,
      port: Number(option('port') ?? 5432),
      database: option(...databaseNames),
      user: option(...userNames),
      password: option(...passwordNames),
      ssl: usesTls && { rejectUnauthorized: !isYes(option('trustservercertificate')) },
    },
  };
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
  if (/^postgres(ql)?:\/\//i.test(address)) return { kind: 'postgres', config: { connectionString: address } };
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
