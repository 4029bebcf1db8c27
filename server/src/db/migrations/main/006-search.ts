import { sql } from 'kysely';
import type { Database } from '../../dialect.ts';

export async function up({ db }: Database<unknown>): Promise<void> {
  await sql`
    create table search_index (
      is_current boolean primary key default true check (is_current),
      version text not null
    );
    insert into search_index (version) values ('');

    create table search_spaces (
      space_id text collate "C" primary key,
      position jsonb not null
    );

    create table search_files (
      id bigint generated always as identity primary key,
      space_id text collate "C" not null,
      task_id integer not null,
      attachment_id integer not null,
      state text not null,
      reason text,
      terms tsvector not null,
      claimed_until timestamptz(3),
      unique (space_id, task_id, attachment_id)
    );
    create index on search_files (space_id, id) where state = 'pending';
    create index on search_files using gin (terms) with (gin_pending_list_limit = 64);

    create table search_passages (
      id bigint generated always as identity primary key,
      space_id text collate "C" not null,
      task_id integer not null,
      source text not null,
      file_id bigint references search_files on delete cascade,
      page integer,
      text text not null,
      terms tsvector,
      vector bytea
    );
    create index on search_passages (space_id, task_id);
    create index on search_passages (file_id) where file_id is not null;
    create index on search_passages (space_id, id) where vector is null;
    create index on search_passages using gin (terms) with (gin_pending_list_limit = 64) where terms is not null;

    create table search_signs (
      passage_id bigint primary key references search_passages on delete cascade,
      is_title boolean not null,
      space_id text collate "C" not null,
      bits bit varying not null
    );
    create index on search_signs (space_id);
  `.execute(db);
}
