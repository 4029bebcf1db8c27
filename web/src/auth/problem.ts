export type ProblemKind =
  | 'insecure'
  | 'serverDown'
  | 'keycloakDown'
  | 'signInFailed'
  | 'signedOut'
  | 'signOutPending'
  | 'expired'
  | 'noAccess'
  | 'disabled'
  | 'crashed';

/** An error that stops the whole app, and is shown as a full page. */
export class Problem extends Error {
  readonly kind: ProblemKind;

  /** `detail` is shown verbatim, to help an operator diagnose it. */
  constructor(kind: ProblemKind, detail = '') {
    super(detail);
    this.kind = kind;
  }
}
