import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table webhooks (
      id uuid primary key default gen_random_uuid(),
      space_id text not null,
      owner_id uuid not null,
      url text not null,
      secret text not null,
      events text[] not null,
      format text not null,
      disabled_reason text,
      after_entry_id integer not null,
      created_at timestamptz(3) not null default now(),
      delivered_at timestamptz(3)
    );
    create index on webhooks (space_id);

    create table webhook_spaces (
      space_id text primary key,
      position jsonb not null
    );
    create table webhook_tasks (
      space_id text not null references webhook_spaces on delete cascade,
      task_id integer not null,
      entry_id integer not null,
      primary key (space_id, task_id)
    );

    create table webhook_deliveries (
      id uuid primary key default gen_random_uuid(),
      number bigint generated always as identity,
      webhook_id uuid not null references webhooks on delete cascade,
      key text not null,
      payload json not null,
      is_delivered boolean not null default false,
      attempts integer not null default 0,
      attempt_at timestamptz(3),
      status integer,
      error text,
      created_at timestamptz(3) not null default now(),
      unique (webhook_id, key)
    );
    create index on webhook_deliveries (webhook_id, number);
    create index on webhook_deliveries (webhook_id, attempt_at, number) where attempt_at is not null;
  `.execute(db);
}
