import type { Directory } from '../identity/directory.ts';
import type { LiveUpdates } from './live-updates.ts';
import type { Store } from './store/tables.ts';
import type { LockQueue } from './write/lock-queue.ts';

export interface TaskDeps {
  store: Store;
  directory: Directory;
  live: LiveUpdates;
  lockQueue: LockQueue;
}
