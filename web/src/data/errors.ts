import type { ErrorBody } from '../../../core/src/api/errors.ts';
import { t } from '../ui/i18n.ts';

/** A failed request, with a message fit to show. The status is 0 if no response arrived. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  readonly englishMessage: string;
  readonly details: unknown;

  constructor(status: number, { error, message, localizedMessage, details }: ErrorBody) {
    super(localizedMessage ?? message);
    this.englishMessage = message;
    this.status = status;
    this.code = error;
    this.details = details;
  }
}

export function unreachableError(): ApiError {
  return new ApiError(0, { error: 'Unreachable', message: t('Remit’s server is not answering. Try again shortly.') });
}

export async function errorFrom(response: Response): Promise<ApiError> {
  const body: Partial<ErrorBody> | null = await response.json().catch(() => null);
  // A body of any other shape comes from a proxy in front of the server.
  if (typeof body?.error === 'string' && typeof body.message === 'string')
    return new ApiError(response.status, body as ErrorBody);
  return new ApiError(response.status, {
    error: 'Unreachable',
    message: t('Remit’s server could not be reached (HTTP {status}).', { status: response.status }),
  });
}

/** Whether a retry might succeed. */
export function isTransient(error: Error): boolean {
  return error instanceof ApiError && (error.status === 0 || error.status >= 500);
}

/** Whether the id was malformed, unknown, or not this person's to see. */
export function isNotFound(error: Error | null): boolean {
  return error instanceof ApiError && [400, 404].includes(error.status);
}
