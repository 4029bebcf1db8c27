import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table push_keys (
      is_current boolean primary key default true check (is_current),
      public_key text not null,
      private_key text not null
    );

    create table push_subscriptions (
      id integer generated always as identity primary key,
      person_id uuid not null references people on delete cascade,
      endpoint text not null unique,
      origin text not null,
      p256dh text not null,
      auth text not null,
      space_ids text[],
      session_id text,
      signed_in_at timestamptz(3) not null,
      renewed_at timestamptz(3) not null
    );
    create index on push_subscriptions (person_id);
    create index on push_subscriptions (session_id);

    create table push_deliveries (
      subscription_id integer not null references push_subscriptions on delete cascade,
      notification_id integer not null references notifications on delete cascade,
      origin text not null,
      attempt_at timestamptz(3) not null,
      attempts integer not null default 0,
      primary key (subscription_id, notification_id)
    );
    create index on push_deliveries (notification_id);
    create index on push_deliveries (origin, attempt_at);
  `.execute(db);
}
