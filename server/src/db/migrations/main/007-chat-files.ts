import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table chat_files (
      id uuid primary key default gen_random_uuid(),
      person_id uuid not null,
      thread_id uuid references chat_threads on delete cascade,
      name text not null,
      media_type text not null,
      content bytea not null,
      created_at timestamptz(3) not null default now()
    );
    create index on chat_files (person_id);
    create index on chat_files (thread_id);
    alter table chat_turns add column files json not null default '[]';
  `.execute(db);
}
