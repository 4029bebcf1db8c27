import { AppError } from '../../../core/src/api/errors.ts';
import type { Message } from '../../../core/src/i18n/message.ts';

interface CredentialErrorOptions {
  /** The credential is genuine but expired or revoked, so it does not count as a guess. */
  wasValid?: boolean;
  personId?: string;
}

/** A rejected credential. The message goes into a header, so it must never quote the request. */
export class CredentialError extends AppError {
  readonly wasValid: boolean;
  readonly personId: string | undefined;

  constructor(code: string, message: string | Message, { wasValid = false, personId }: CredentialErrorOptions = {}) {
    super('unauthenticated', code, message);
    this.wasValid = wasValid;
    this.personId = personId;
  }
}

export function invalidToken(message: string): CredentialError {
  return new CredentialError('InvalidToken', message);
}
