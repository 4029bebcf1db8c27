import { resolve } from 'node:path';
import type { ConnectionOptions } from 'node:tls';
import type pg from 'pg';
import { parseDatabaseAddress } from '../../config/database-address.ts';
import { tlsAdvice } from '../../db/tls-advice.ts';
import { SetupError } from './host.ts';
import { withClient } from './postgres.ts';

const schema = 'remit_keycloak';

function jdbcUrl({ host, port, database = '', ssl }: pg.Client, rootCertificateFile?: string): string {
  const url = `jdbc:postgresql://${host.includes(':') ? `[${host}]` : host}:${port}/${encodeURIComponent(database)}`;
  if (!ssl) return url;
  const tls: ConnectionOptions = typeof ssl === 'object' ? ssl : {};
  if (tls.rejectUnauthorized === false) return `${url}?sslmode=require`;
  if (!rootCertificateFile) return `${url}?sslmode=verify-full&sslfactory=org.postgresql.ssl.DefaultJavaSSLFactory`;
  const mode = tls.checkServerIdentity ? 'verify-ca' : 'verify-full';
  return `${url}?sslmode=${mode}&sslrootcert=${encodeURIComponent(resolve(rootCertificateFile))}`;
}

async function hasUsers(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query(`select to_regclass('${schema}.user_entity') as users`);
  return rows[0].users !== null && (await client.query(`select from ${schema}.user_entity limit 1`)).rowCount === 1;
}

/** Gives Keycloak a schema in Remit's PostgreSQL, and returns the variables that point it there. */
export async function prepareKeycloakDatabase(databaseUrl: string): Promise<Record<string, string>> {
  const address = parseDatabaseAddress(databaseUrl);
  if (address.kind !== 'postgres') throw new SetupError('DATABASE_URL must name a PostgreSQL.');
  return withClient(address.config, async (client) => {
    // A schema with no users was left by an interrupted first start, which Keycloak cannot resume.
    if (!(await hasUsers(client)))
      await client.query(`drop schema if exists ${schema} cascade; create schema ${schema}`);
    return {
      KC_DB_URL: jdbcUrl(client, address.rootCertificateFile),
      KC_DB_SCHEMA: schema,
      KC_DB_USERNAME: client.user ?? '',
      KCRAW_DB_PASSWORD: client.password ?? '',
    };
  }).catch((error) => {
    throw new SetupError(
      tlsAdvice(error, 'DATABASE_URL', 'postgres') ??
        `Keycloak's tables could not be set up in PostgreSQL (${error.message || error.code}). Check DATABASE_URL, and that its user may create a schema.`,
    );
  });
}
