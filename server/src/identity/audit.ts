import { sql } from 'kysely';
import { LRUCache } from 'lru-cache';
import type { Principal, Scheme } from '../../../core/src/api/rights.ts';
import { type AuditEntry, AuditKind, type AuditPage, type AuditQuery } from '../../../core/src/api/schemas/account.ts';
import { sanitize } from './names.ts';
import type { IdentityDb } from './tables.ts';

const keptDays = 180;
const keptOfEachKind = 100_000;
const detailLength = 500;

export interface AuditEvent {
  kind: AuditKind;
  /** A short sentence. Never a secret, and never the content of a task or a message. */
  detail: string;
  personId?: string;
  scheme?: Scheme;
  address?: string;
}

export class Audit {
  readonly #db: IdentityDb;
  readonly #recent = new LRUCache<string, true>({ max: 10_000, ttl: 60_000 });

  constructor(db: IdentityDb) {
    this.#db = db;
  }

  async record(...events: AuditEvent[]): Promise<void> {
    if (events.length === 0) return;
    const rows = events.map(({ kind, detail, personId, scheme, address }) => ({
      kind,
      detail: sanitize(detail, detailLength),
      person_id: personId,
      scheme,
      address: address && sanitize(address, 64),
    }));
    await this.#db.insertInto('audit_entries').values(rows).execute();
  }

  recordBy({ person, scheme }: Principal, kind: AuditKind, detail: string): Promise<void> {
    return this.record({ kind, detail, personId: person.id, scheme });
  }

  /** Records an identical event at most once a minute, for what a client can repeat without limit. */
  async recordThrottled(event: AuditEvent): Promise<void> {
    const key = JSON.stringify(event);
    if (this.#recent.has(key)) return;
    this.#recent.set(key, true);
    await this.record(event);
  }

  /** Newest first. */
  async page({ kind, personId, limit, cursor }: AuditQuery): Promise<AuditPage> {
    let query = this.#db
      .selectFrom('audit_entries as entry')
      .leftJoin('people', 'people.id', 'entry.person_id')
      .selectAll('entry')
      .select('people.name')
      .orderBy('entry.id', 'desc')
      .limit(limit + 1);
    if (kind) query = query.where('kind', '=', kind);
    if (personId) query = query.where('person_id', '=', personId);
    if (cursor) query = query.where('entry.id', '<', cursor);
    const rows = await query.execute();
    const entries = rows.slice(0, limit).map(
      ({ person_id, name, ...entry }): AuditEntry => ({
        ...entry,
        person: person_id ? { id: person_id, name: name ?? 'Unknown' } : null,
      }),
    );
    return { entries, nextCursor: rows.length > limit ? String(entries.at(-1)?.id) : null };
  }

  /** Limits each kind separately, so that a flood of refusals cannot push out an admin's actions. */
  async trim(kept: number = keptOfEachKind): Promise<void> {
    await sql`delete from audit_entries where at < now() - make_interval(days => ${keptDays})`.execute(this.#db);
    for (const kind of AuditKind.options) {
      const newest = this.#db.selectFrom('audit_entries').select('id').where('kind', '=', kind).orderBy('id', 'desc');
      await this.#db
        .deleteFrom('audit_entries')
        .where('kind', '=', kind)
        .where('id', '<=', newest.offset(kept).limit(1))
        .execute();
    }
  }
}
