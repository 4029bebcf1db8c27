import { AppError } from '../../../core/src/api/errors.ts';

interface RefusalOptions {
  /** Set when the credential is real but no longer good, which is no sign of guessing. */
  lapsed?: boolean;
  personId?: string;
}

/** A credential that does not get its bearer in. The message must be fit for a header: it never quotes the caller. */
export class Refusal extends AppError {
  readonly lapsed: boolean;
  readonly personId: string | undefined;

  constructor(code: string, message: string, { lapsed = false, personId }: RefusalOptions = {}) {
    super('unauthenticated', code, message);
    this.lapsed = lapsed;
    this.personId = personId;
  }
}

export function invalidToken(message: string): Refusal {
  return new Refusal('InvalidToken', message);
}
