import type { Directory } from '../identity/directory.ts';
import type { LiveUpdates } from './live-updates.ts';
import type { Store } from './store/tables.ts';
import type { LockLines } from './write/lock-queue.ts';

/** What every part of the task service works with. */
export interface TaskContext {
  store: Store;
  directory: Directory;
  live: LiveUpdates;
  lockLines: LockLines;
}
