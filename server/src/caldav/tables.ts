import type { Kysely } from 'kysely';
import type { FeedPosition } from '../tasks/feed/task-feed.ts';

export type CalDavTables = {
  /** How far the change feed has been followed, and the last version that was given out. */
  caldav_spaces: { space_id: string; position: FeedPosition; version: number };
  /** The versions that a list has had, each of which is a sync token. `next_version` is 0 for the newest. */
  caldav_versions: { space_id: string; list_key: string; version: number; next_version: number };
  /** `etag` is null once the name has left the list. */
  caldav_members: {
    space_id: string;
    list_key: string;
    name: string;
    task_id: number;
    etag: string | null;
    version: number;
  };
};

export type CalDavDb = Kysely<CalDavTables>;
