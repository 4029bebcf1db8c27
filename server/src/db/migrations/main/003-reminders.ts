import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table notifications (
      id integer generated always as identity primary key,
      person_id uuid not null,
      key text not null,
      kind text not null,
      space_id text not null,
      task_id integer,
      due text,
      title text not null,
      body text not null,
      created_at timestamptz(3) not null default now(),
      read_at timestamptz(3),
      mail_at timestamptz(3),
      mail_attempts integer not null default 0,
      unique (person_id, key)
    );
    create index on notifications (person_id, id);
    create index on notifications (mail_at) where mail_at is not null;

    create table reminder_preferences (
      person_id uuid primary key,
      email boolean not null default true,
      digest_hour smallint,
      digest_check_at timestamptz(3)
    );
    create index on reminder_preferences (digest_check_at);
  `.execute(db);
}
