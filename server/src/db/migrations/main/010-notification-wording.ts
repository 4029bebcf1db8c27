import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`alter table notifications add column wording jsonb, alter column body drop not null`.execute(db);
}
