import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table people (
      id uuid primary key,
      provider text not null,
      subject text not null,
      name text not null,
      email text,
      time_zone text,
      locale text,
      standing jsonb,
      standing_at timestamptz(3),
      standing_position bigint not null default 0
    );
    create index on people using gin ((standing -> 'organizations') jsonb_path_ops);

    create table credentials (
      id uuid primary key,
      kind text not null,
      person_id uuid not null references people on delete cascade,
      secret_hash bytea not null unique,
      name text not null,
      hint text not null,
      scopes text[] not null,
      roles text[] not null,
      space_ids text[],
      session_id text,
      created_at timestamptz(3) not null default now(),
      expires_at timestamptz(3),
      last_used_at timestamptz(3)
    );
    create index on credentials (person_id, kind);
    create unique index on credentials (person_id) where kind = 'feed';

    create table ended_sessions (
      person_id uuid,
      session_id text,
      ended_at timestamptz(3) not null
    );
    create index on ended_sessions (session_id, person_id);

    create table access_notices (
      position bigint generated always as identity primary key,
      source text unique,
      person_id uuid,
      outdates_standing boolean not null,
      created_at timestamptz(3) not null default now()
    );
    create index on access_notices (person_id, position);

    create table keycloak_cursor (
      admin_events_at bigint not null,
      user_events_at bigint not null,
      claimed_at timestamptz(3) not null,
      polled_at timestamptz(3)
    );
    insert into keycloak_cursor values (0, 0, 'epoch', null);

    create table audit_entries (
      id bigint generated always as identity primary key,
      at timestamptz(3) not null default now(),
      kind text not null,
      person_id uuid,
      scheme text,
      address text,
      detail text not null
    );
    create index on audit_entries (kind, id);
    create index on audit_entries (person_id, id);

    -- In the shape that rate-limiter-flexible expects.
    create table rate_limits (
      key varchar(255) primary key,
      points integer not null default 0,
      expire bigint
    );
  `.execute(db);
}
