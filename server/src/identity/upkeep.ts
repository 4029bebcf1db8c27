import { sql } from 'kysely';
import type { Audit } from './audit.ts';
import type { IdentityDb } from './tables.ts';

/** Removes rows that can no longer decide anything. */
export async function removeSpentRows(db: IdentityDb, audit: Audit): Promise<void> {
  await sql`
    delete from credentials where kind = 'cookie' and expires_at < now();
    delete from ended_sessions where ended_at < now() - interval '30 days';
    delete from access_notices where created_at < now() - interval '7 days';
    delete from rate_limits where expire < extract(epoch from now()) * 1000;
  `.execute(db);
  await audit.trim();
}
