import type { PassageSource } from '../tables.ts';

/** A passage that the index has found. It may lag, so nothing of it is shown before the task has been read again. */
export interface Hit {
  taskId: number;
  source: PassageSource;
  text: string;
  attachmentId: number | null;
  page: number | null;
}
