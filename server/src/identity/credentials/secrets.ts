import { hash, randomBytes, randomUUIDv7 } from 'node:crypto';
import { type Selectable, sql } from 'kysely';
import type { Right, Scheme } from '../../../../core/src/api/rights.ts';
import type { Audit } from '../audit.ts';
import { CredentialError } from '../credential-error.ts';
import type { Grant } from '../grant.ts';
import type { CredentialsTable, IdentityDb } from '../tables.ts';
import type { AuthResult } from './auth-result.ts';

export type Credential = Selectable<CredentialsTable>;
type Kind = Credential['kind'];

export const keyPrefix = 'remit_';
const prefixes: Record<Kind, string> = { key: keyPrefix, feed: 'feed_', cookie: '' };

const unknown: Record<Kind, [code: string, message: string]> = {
  key: ['InvalidKey', 'The API key is unknown or has been revoked.'],
  feed: ['InvalidFeed', 'The feed address is unknown or has been revoked.'],
  cookie: ['InvalidCookie', 'The cookie is unknown or has ended. Open Remit to sign in again.'],
};

interface SecretOptions {
  kind: Kind;
  name?: string;
  scopes: readonly Right[];
  expiresAt?: number;
}

/** A secret has 256 random bits, so a fast hash is enough. */
export function hashOf(secret: string): Buffer {
  return hash('sha256', secret, 'buffer');
}

/** Issues a credential with no more rights than the one that asked for it. Only its hash is stored. */
export async function issueSecret(
  db: IdentityDb,
  { principal, grant }: AuthResult,
  { kind, name = '', scopes, expiresAt }: SecretOptions,
): Promise<{ secret: string; credential: Credential }> {
  const secret = prefixes[kind] + randomBytes(32).toString('base64url');
  const credential = await db
    .insertInto('credentials')
    .values({
      // Time-ordered ids make a cursor that still works after its row is deleted.
      id: randomUUIDv7(),
      kind,
      name,
      person_id: principal.person.id,
      secret_hash: hashOf(secret),
      hint: kind === 'key' ? secret.slice(0, keyPrefix.length + 4) : '',
      scopes: principal.rights.filter((right) => scopes.includes(right)),
      roles: [...principal.roles],
      space_ids: grant.onlyIn && principal.spaces.map(({ id }) => id),
      session_id: kind === 'cookie' ? grant.signIn?.sessionId : undefined,
      expires_at: expiresAt === undefined ? undefined : new Date(expiresAt).toISOString(),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  return { secret, credential };
}

export function describeKey({ name, hint }: Pick<Credential, 'name' | 'hint'>): string {
  return `Key "${name}" (${hint}…)`;
}

export async function findSecret(
  db: IdentityDb,
  scheme: Exclude<Scheme, 'bearer'>,
  secret: string,
): Promise<Credential> {
  const kind = scheme === 'basic' ? 'key' : scheme;
  const credential = await db
    .selectFrom('credentials')
    .selectAll()
    .where('secret_hash', '=', hashOf(secret))
    .where('kind', '=', kind)
    .executeTakeFirst();
  if (!credential) throw new CredentialError(...unknown[kind]);
  if (credential.expires_at && Date.parse(credential.expires_at) <= Date.now()) {
    const details = { wasValid: true, personId: credential.person_id };
    if (kind === 'key') throw new CredentialError('KeyExpired', 'The API key has expired.', details);
    throw new CredentialError(...unknown[kind], details);
  }
  return credential;
}

export function grantOfSecret(scheme: Scheme, credential: Credential): Grant {
  const { kind, person_id, scopes, roles, space_ids, session_id, created_at, expires_at } = credential;
  return {
    scheme,
    personId: person_id,
    scopes,
    roles,
    onlyIn: space_ids?.map((id) => ({ id })),
    signIn: kind === 'cookie' ? { at: Date.parse(created_at), sessionId: session_id ?? undefined } : undefined,
    expiresAt: expires_at ? Date.parse(expires_at) : Number.POSITIVE_INFINITY,
  };
}

/** Records the use of a key or a feed, at most once a minute across all replicas. */
export async function recordUse(
  db: IdentityDb,
  audit: Audit,
  credential: Credential,
  by: { scheme: Scheme; address?: string },
): Promise<void> {
  if (credential.kind === 'cookie') return;
  const { numUpdatedRows } = await db
    .updateTable('credentials')
    .set({ last_used_at: sql`now()` })
    .where('id', '=', credential.id)
    .where(sql<boolean>`(last_used_at is null or last_used_at < now() - interval '55 seconds')`)
    .executeTakeFirstOrThrow();
  if (numUpdatedRows === 0n) return;
  const detail = credential.kind === 'key' ? describeKey(credential) : 'Calendar feed';
  await audit.record({ kind: `${credential.kind}.used`, personId: credential.person_id, detail, ...by });
}
