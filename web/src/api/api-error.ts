import type { ErrorBody } from '../../../core/src/api/errors.ts';

/** A request that failed, with a message fit to show. Its status is 0 when no answer came. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly details: unknown;

  constructor(status: number, { error, message, details }: ErrorBody) {
    super(message);
    this.status = status;
    this.code = error;
    this.details = details;
  }
}

export function unreachable(): ApiError {
  return new ApiError(0, { error: 'Unreachable', message: 'Remit’s server is not answering. Try again shortly.' });
}

export async function errorFrom(response: Response): Promise<ApiError> {
  const body: Partial<ErrorBody> | null = await response.json().catch(() => null);
  // Anything else was written by a proxy in front of the server.
  if (typeof body?.error === 'string' && typeof body.message === 'string')
    return new ApiError(response.status, body as ErrorBody);
  return new ApiError(response.status, {
    error: 'Unreachable',
    message: `Remit’s server could not be reached (HTTP ${response.status}).`,
  });
}

/** Whether asking again later might help. */
export function isPassing(error: Error): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}
