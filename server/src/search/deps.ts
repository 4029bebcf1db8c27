import type { Embedder } from '../inference/embedder.ts';
import type { FileReader } from '../inference/file-reader.ts';
import type { TaskFeed } from '../tasks/feed/task-feed.ts';
import type { TaskService } from '../tasks/service.ts';
import type { SearchDb } from './tables.ts';

export interface SearchDeps {
  db: SearchDb;
  tasks: TaskService;
  feed: TaskFeed;
  /** Each is undefined when its setting is off. */
  embedder?: Embedder;
  fileReader?: FileReader;
  /** This replica uses the index only while the index has this version. */
  version: string;
}
