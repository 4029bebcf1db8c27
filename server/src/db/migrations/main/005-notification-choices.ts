import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    alter table reminder_preferences
      add column mentions boolean not null default true,
      add column comments boolean not null default true,
      add column unblocked boolean not null default true
  `.execute(db);
}
