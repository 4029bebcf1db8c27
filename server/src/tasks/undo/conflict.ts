import { ApiError } from '../../http/errors.ts';

/** `what` completes "This cannot be undone: …". */
export function conflict(what: string, details?: { taskId: number; fields?: string[] }): ApiError {
  return new ApiError(409, 'UndoConflict', `This cannot be undone: ${what}.`, { details });
}
