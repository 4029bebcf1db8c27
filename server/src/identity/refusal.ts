import { ApiError } from '../../../core/src/api/errors.ts';

interface RefusalOptions {
  /** Set when the credential is real but no longer good, which is no sign of guessing. */
  lapsed?: boolean;
  personId?: string;
}

/** A credential that does not get its bearer in. The message must be fit for a header: it never quotes the caller. */
export class Refusal extends ApiError {
  readonly lapsed: boolean;
  readonly personId: string | undefined;

  constructor(code: string, message: string, { lapsed = false, personId }: RefusalOptions = {}) {
    super(401, code, message, {
      headers: { 'WWW-Authenticate': `Bearer error="invalid_token", error_description="${message}"` },
    });
    this.lapsed = lapsed;
    this.personId = personId;
  }
}

export function invalidToken(message: string): Refusal {
  return new Refusal('InvalidToken', message);
}
