import type { Principal } from '../../../core/src/api/rights.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';

/** What a thread's model has been shown. With both, an order planted by a teammate has something to leak. */
export interface Exposure {
  personalTasks: boolean;
  othersWords: boolean;
}

export function isShared({ spaces: [personal] }: Pick<Principal, 'spaces'>, spaceId: string): boolean {
  return spaceId !== personal.id;
}

export function noteTaskShown(exposure: Exposure, principal: Principal, task: Task): void {
  const shared = isShared(principal, task.spaceId);
  exposure.personalTasks ||= !shared;
  // Any member may have been the one who edited a shared task.
  exposure.othersWords ||= task.createdBy !== principal.person.id || (shared && task.version > 1);
}
