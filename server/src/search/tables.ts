import type { Generated, Kysely } from 'kysely';
import type { IndexedFile } from '../../../core/src/api/schemas/search.ts';
import type { FeedPosition } from '../tasks/feed/task-feed.ts';

/** `notes` is a task's description and comments. */
export type PassageSource = 'title' | 'notes' | 'file';

export type SearchTables = {
  /** One row, which names the settings that the index was built with. */
  search_index: { version: string };
  /** How far each space's change feed has been followed. */
  search_spaces: { space_id: string; position: FeedPosition };
  search_files: {
    id: Generated<number>;
    space_id: string;
    task_id: number;
    attachment_id: number;
    state: IndexedFile['state'];
    /** A message, as JSON. */
    reason: string | null;
    /** Of its name and all of its text. */
    terms: string;
    /** Keeps other replicas from reading it too. */
    claimed_until: string | null;
  };
  search_passages: {
    id: Generated<number>;
    space_id: string;
    task_id: number;
    source: PassageSource;
    file_id: number | null;
    page: number | null;
    text: string;
    /** For a file only, since the task service finds a task's own words. */
    terms: string | null;
    /** Null until it has been embedded. */
    vector: Buffer | null;
  };
  /** The signs of each vector. Every search scans them, so the rows are kept narrow. */
  search_signs: { passage_id: number; is_title: boolean; space_id: string; bits: string };
};

export type SearchDb = Kysely<SearchTables>;
