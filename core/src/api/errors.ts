import { z } from 'zod';
import { type Message, msg } from '../i18n/message.ts';
import { english, type Translator } from '../i18n/translator.ts';
import type { Right } from './rights.ts';

export const ErrorBody = z
  .object({
    error: z.string().describe('A stable PascalCase code'),
    message: z.string().describe('Always in English'),
    localizedMessage: z.string().optional().describe("In the caller's language, if that is not English"),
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
  /** Absent from an error that only a program meets. */
  readonly wording: Message | undefined;
  readonly details: unknown;
  readonly retryAfterSeconds: number | undefined;
  readonly missingRight: Right | undefined;

  constructor(kind: ErrorKind, code: string, message: string | Message, options: AppErrorOptions = {}) {
    super(typeof message === 'string' ? message : english(message), options);
    this.wording = typeof message === 'string' ? undefined : message;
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

  messageIn(t: Translator): string {
    return this.wording ? t(this.wording) : this.message;
  }

  bodyIn(t: Translator): ErrorBody {
    const localized = t.language !== 'en' && this.wording && { localizedMessage: t(this.wording) };
    return { error: this.code, message: this.message, ...localized, details: this.details };
  }
}

export function invalidInput(message: string | Message, details?: unknown): AppError {
  return new AppError('invalid', 'InvalidInput', message, { details });
}

export function forbidden(message: string | Message): AppError {
  return new AppError('forbidden', 'Forbidden', message);
}

const missing: Record<string, (id: string) => Message> = {
  Attachment: (id) => msg('Attachment {id} was not found.', { id }),
  Change: (id) => msg('Change {id} was not found.', { id }),
  Comment: (id) => msg('Comment {id} was not found.', { id }),
  Confirmation: (id) => msg('Confirmation {id} was not found.', { id }),
  File: (id) => msg('File {id} was not found.', { id }),
  Filter: (id) => msg('Filter {id} was not found.', { id }),
  Key: (id) => msg('Key {id} was not found.', { id }),
  Person: (id) => msg('Person {id} was not found.', { id }),
  Project: (id) => msg('Project {id} was not found.', { id }),
  Section: (id) => msg('Section {id} was not found.', { id }),
  Space: (id) => msg('Space {id} was not found.', { id }),
  Task: (id) => msg('Task {id} was not found.', { id }),
  Thread: (id) => msg('Thread {id} was not found.', { id }),
};

/** Also the answer for what the caller may not see, so that the two cannot be told apart. */
export function notFound(thing: string, id: string | number): AppError {
  return new AppError('notFound', `${thing}NotFound`, missing[thing]?.(String(id)) ?? `${thing} ${id} was not found.`);
}

export function projectExists(name: string, id: number): AppError {
  return new AppError('conflict', 'ProjectExists', msg('This space already has a project called "{name}".', { name }), {
    details: { id },
  });
}

export function sectionExists(name: string, id: number): AppError {
  return new AppError(
    'conflict',
    'SectionExists',
    msg('This project already has a section called "{name}".', { name }),
    {
      details: { id },
    },
  );
}

export function idempotencyKeyReused(): AppError {
  return new AppError(
    'conflict',
    'IdempotencyKeyReused',
    'This Idempotency-Key was already used for a different request.',
  );
}

export function queueFull(reason: Message): AppError {
  return new AppError('rateLimited', 'QueueFull', msg('{reason} Try again shortly.', { reason }), {
    retryAfterSeconds: 2,
  });
}

export function unavailable(dependency: string | Message, cause?: unknown): AppError {
  return new AppError(
    'unavailable',
    'Unavailable',
    msg('{dependency} is not available. Try again shortly.', { dependency }),
    {
      cause,
      retryAfterSeconds: 5,
    },
  );
}
