import { z } from 'zod';
import type { Right } from './rights.ts';

export const ErrorBody = z
  .object({
    error: z.string().describe('A stable PascalCase code'),
    message: z.string(),
    details: z.unknown().optional(),
  })
  .meta({ id: 'Error' });
export type ErrorBody = z.infer<typeof ErrorBody>;

/** The server's HTTP layer turns each into a status. */
export type ErrorKind =
  | 'invalid'
  | 'unauthenticated'
  | 'forbidden'
  | 'notFound'
  | 'wrongMethod'
  | 'conflict'
  | 'gone'
  | 'stale'
  | 'tooLarge'
  | 'rateLimited'
  | 'stopped'
  | 'internal'
  | 'modelFailed'
  | 'unavailable';

interface AppErrorOptions extends ErrorOptions {
  details?: unknown;
  retryAfterSeconds?: number;
  missingRight?: Right;
}

/** A failure whose message is written for the caller. Any other error is a bug. */
export class AppError extends Error {
  readonly kind: ErrorKind;
  readonly code: string;
  readonly details: unknown;
  readonly retryAfterSeconds: number | undefined;
  readonly missingRight: Right | undefined;

  constructor(kind: ErrorKind, code: string, message: string, options: AppErrorOptions = {}) {
    super(message, options);
    this.kind = kind;
    this.code = code;
    this.details = options.details;
    this.retryAfterSeconds = options.retryAfterSeconds;
    this.missingRight = options.missingRight;
  }

  /** Whether the server or a dependency failed, as opposed to the request being refused. */
  get isFault(): boolean {
    return ['internal', 'modelFailed', 'unavailable'].includes(this.kind);
  }

  toJSON(): ErrorBody {
    return { error: this.code, message: this.message, details: this.details };
  }
}

export function invalidInput(message: string, details?: unknown): AppError {
  return new AppError('invalid', 'InvalidInput', message, { details });
}

export function forbidden(message: string): AppError {
  return new AppError('forbidden', 'Forbidden', message);
}

/** Also the answer for what the caller may not see, so that the two cannot be told apart. */
export function notFound(thing: string, id: string | number): AppError {
  return new AppError('notFound', `${thing}NotFound`, `${thing} ${id} was not found.`);
}

export function projectExists(name: string, id: number): AppError {
  return new AppError('conflict', 'ProjectExists', `This space already has a project called "${name}".`, {
    details: { id },
  });
}

export function sectionExists(name: string, id: number): AppError {
  return new AppError('conflict', 'SectionExists', `This project already has a section called "${name}".`, {
    details: { id },
  });
}

export function idempotencyKeyReused(): AppError {
  return new AppError(
    'conflict',
    'IdempotencyKeyReused',
    'This Idempotency-Key was already used for a different request.',
  );
}

export function queueFull(message: string): AppError {
  return new AppError('rateLimited', 'QueueFull', `${message} Try again shortly.`, { retryAfterSeconds: 2 });
}

export function unavailable(dependency: string, cause?: unknown): AppError {
  return new AppError('unavailable', 'Unavailable', `${dependency} is not available. Try again shortly.`, {
    cause,
    retryAfterSeconds: 5,
  });
}
