import { validate as isUuid } from 'uuid';
import { AppError, notFound } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { ApiKey, CreatedKey, KeyList, KeyQuery, NewKey } from '../../../../core/src/api/schemas/account.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { Invalidations } from '../access/invalidations.ts';
import type { Audit } from '../audit.ts';
import { requireRight } from '../policy.ts';
import type { IdentityDb } from '../tables.ts';
import type { AuthResult } from './auth-result.ts';
import { type Credential, describeKey, issueSecret } from './secrets.ts';

const keysPerPerson = 100;
const defaultLifeMs = 90 * 86_400_000;

function toApiKey(credential: Credential, ownerName: string): ApiKey {
  return {
    id: credential.id,
    name: credential.name,
    hint: credential.hint,
    scopes: credential.scopes,
    owner: { id: credential.person_id, name: ownerName },
    createdAt: credential.created_at,
    expiresAt: credential.expires_at,
    lastUsedAt: credential.last_used_at,
  };
}

export class Keys {
  readonly #db: IdentityDb;
  readonly #audit: Audit;
  readonly #invalidations: Invalidations;

  constructor(db: IdentityDb, audit: Audit, invalidations: Invalidations) {
    this.#db = db;
    this.#audit = audit;
    this.#invalidations = invalidations;
  }

  async create(creator: AuthResult, { name, scopes, expiresAt }: NewKey): Promise<CreatedKey> {
    const { principal } = creator;
    for (const scope of scopes) requireRight(principal, scope);
    const { keys } = await this.list(principal.person.id, { limit: keysPerPerson });
    if (keys.length >= keysPerPerson) {
      throw new AppError(
        'conflict',
        'TooManyKeys',
        msg('The limit is {limit} keys for one person. Revoke one first.', { limit: keysPerPerson }),
      );
    }
    const ends = expiresAt ? Date.parse(expiresAt) : Date.now() + defaultLifeMs;
    const { secret, credential } = await issueSecret(this.#db, creator, { kind: 'key', name, scopes, expiresAt: ends });
    await this.#audit.recordBy(
      principal,
      'key.created',
      `${describeKey(credential)} for ${credential.scopes.join(' ')}`,
    );
    return { ...toApiKey(credential, principal.person.name), key: secret };
  }

  /** One person's keys, or with null everyone's. Newest first. */
  async list(ownerId: string | null, { limit, cursor }: KeyQuery): Promise<KeyList> {
    let query = this.#db
      .selectFrom('credentials')
      .innerJoin('people', 'people.id', 'person_id')
      .selectAll('credentials')
      .select('people.name as owner')
      .where('kind', '=', 'key')
      .orderBy('credentials.id', 'desc')
      .limit(limit + 1);
    if (ownerId) query = query.where('person_id', '=', ownerId);
    if (cursor) query = query.where('credentials.id', '<', cursor);
    const rows = await query.execute();
    const keys = rows.slice(0, limit).map((row) => toApiKey(row, row.owner));
    return { keys, nextCursor: rows.length > limit ? (keys.at(-1)?.id ?? null) : null };
  }

  /** Revokes a key of that owner's, or with null anyone's. */
  async revoke(by: Principal, ownerId: string | null, id: string): Promise<void> {
    let removal = this.#db.deleteFrom('credentials').where('kind', '=', 'key').where('id', '=', id).returningAll();
    if (ownerId) removal = removal.where('person_id', '=', ownerId);
    const key = isUuid(id) ? await removal.executeTakeFirst() : undefined;
    if (!key) throw notFound('Key', id);
    await this.#invalidations.invalidate(key.person_id);
    if (ownerId) await this.#audit.recordBy(by, 'key.revoked', describeKey(key));
    else await this.#audit.recordBy(by, 'admin.action', `Revoked ${describeKey(key)} of person ${key.person_id}`);
  }
}
