import { z } from 'zod';

export const ErrorBody = z
  .object({
    error: z.string().describe('A stable PascalCase code'),
    message: z.string(),
    details: z.unknown().optional(),
  })
  .meta({ id: 'Error' });
export type ErrorBody = z.infer<typeof ErrorBody>;

interface ApiErrorOptions extends ErrorOptions {
  details?: unknown;
  headers?: Record<string, string>;
}

/** A failure whose message is written for the caller. Any other error is a fault of ours, and answers 500. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly details: unknown;
  readonly headers: Record<string, string>;

  constructor(status: number, code: string, message: string, options: ApiErrorOptions = {}) {
    super(message, options);
    this.status = status;
    this.code = code;
    this.details = options.details;
    this.headers = options.headers ?? {};
  }

  toJSON(): ErrorBody {
    return { error: this.code, message: this.message, details: this.details };
  }
}

export function invalidInput(message: string, details?: unknown): ApiError {
  return new ApiError(400, 'InvalidInput', message, { details });
}

export function forbidden(message: string): ApiError {
  return new ApiError(403, 'Forbidden', message);
}

/** Also the answer for what the caller may not see, so that the two cannot be told apart. */
export function notFound(thing: string, id: string | number): ApiError {
  return new ApiError(404, `${thing}NotFound`, `${thing} ${id} was not found.`);
}

export function idempotencyKeyReused(): ApiError {
  return new ApiError(409, 'IdempotencyKeyReused', 'This Idempotency-Key was already used for a different request.');
}

export function unavailable(dependency: string, cause?: unknown): ApiError {
  return new ApiError(503, 'Unavailable', `${dependency} is not available. Try again shortly.`, {
    cause,
    headers: { 'Retry-After': '5' },
  });
}
