import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';

/** What the model has read. With both flags set, a prompt injection could leak personal tasks. Stored as JSON. */
export interface Taint {
  personalTasks: boolean;
  othersWords: boolean;
  /** A file may hold orders, so every later write by a model waits for approval. */
  file?: boolean;
}

export function isShared({ spaces: [personal] }: Pick<Principal, 'spaces'>, spaceId: string): boolean {
  return spaceId !== personal.id;
}

export function recordTaskShown(taint: Taint, principal: Principal, task: Task): void {
  const shared = isShared(principal, task.spaceId);
  taint.personalTasks ||= !shared;
  // Any member may have been the one who edited a shared task.
  taint.othersWords ||= task.createdBy !== principal.person.id || (shared && task.version > 1);
}
