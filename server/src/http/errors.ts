import { AppError, type ErrorKind } from '../../../core/src/api/errors.ts';

export const statuses: Record<ErrorKind, number> = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  notFound: 404,
  wrongMethod: 405,
  conflict: 409,
  gone: 410,
  stale: 412,
  tooLarge: 413,
  rateLimited: 429,
  stopped: 499,
  internal: 500,
  modelFailed: 502,
  unavailable: 503,
};

/** An error with explicit response headers. */
export class HttpError extends AppError {
  readonly headers: Record<string, string>;

  constructor(error: AppError, headers: Record<string, string>) {
    super(error.kind, error.code, error.wording ?? error.message, error);
    this.headers = headers;
  }
}

export function headersOf(error: AppError): Record<string, string> {
  const { kind, message, missingRight, retryAfterSeconds } = error;
  if (error instanceof HttpError) return error.headers;
  if (missingRight) return { 'WWW-Authenticate': `Bearer error="insufficient_scope", scope="${missingRight}"` };
  if (kind === 'unauthenticated')
    return { 'WWW-Authenticate': `Bearer error="invalid_token", error_description="${message}"` };
  return retryAfterSeconds === undefined ? {} : { 'Retry-After': String(retryAfterSeconds) };
}
