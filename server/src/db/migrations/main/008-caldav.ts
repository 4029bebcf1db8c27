import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table caldav_spaces (
      space_id text primary key,
      position jsonb not null,
      version bigint not null
    );
    create table caldav_versions (
      space_id text not null references caldav_spaces on delete cascade,
      list_key text not null,
      version bigint not null,
      next_version bigint not null,
      primary key (list_key, version)
    );
    create index on caldav_versions (list_key) where next_version = 0;
    create table caldav_members (
      space_id text not null,
      list_key text not null,
      name text collate "C" not null,
      task_id integer not null,
      etag text,
      version bigint not null,
      primary key (list_key, name)
    );
    create index on caldav_members (list_key, version, name);
    create index on caldav_members (task_id);
    create index on caldav_members (version) where etag is null;
  `.execute(db);
}
