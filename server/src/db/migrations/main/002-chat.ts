import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table chat_threads (
      id uuid primary key,
      person_id uuid not null,
      name text,
      opening text,
      preview text not null default '',
      message_count integer not null default 0,
      is_active boolean not null default true,
      is_listed_empty boolean not null default false,
      is_busy boolean not null default false,
      created_at timestamptz not null default now(),
      updated_at timestamptz not null default now()
    );
    create index on chat_threads (person_id, updated_at);

    -- json, not jsonb, which refuses some of what a model can put in a string.
    create table chat_turns (
      id uuid primary key,
      thread_id uuid not null references chat_threads on delete cascade,
      person_id uuid not null,
      position integer not null,
      message_id uuid not null default gen_random_uuid(),
      message text not null,
      started_at timestamptz(3) not null default now(),
      idempotency_key text,
      fingerprint text,
      lease_until timestamptz(3) not null,
      steps json not null default '[]',
      exposure json,
      ending text,
      ended_at timestamptz(3),
      reply text not null default '',
      listing json not null default '{"taskIds": []}',
      suggestions json not null default '[]',
      proposal json,
      decision text,
      unique (thread_id, position)
    );
    create unique index on chat_turns (person_id, idempotency_key) where idempotency_key is not null;
    create index on chat_turns (person_id) where ending is null;

    create table chat_usage (
      person_id uuid not null,
      day date not null,
      turns integer not null,
      model_calls integer not null,
      input_tokens bigint not null,
      output_tokens bigint not null,
      primary key (person_id, day)
    );
    create index on chat_usage (day);
  `.execute(db);
}
