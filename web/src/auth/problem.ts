export type ProblemKind =
  | 'insecure'
  | 'serverDown'
  | 'keycloakDown'
  | 'signInFailed'
  | 'signedOut'
  | 'noAccess'
  | 'disabled'
  | 'crashed';

/** Something that keeps the whole app from working, and gets a page of its own. */
export class Problem extends Error {
  readonly kind: ProblemKind;

  /** `detail` is shown as it is, for whoever has to mend it. */
  constructor(kind: ProblemKind, detail = '') {
    super(detail);
    this.kind = kind;
  }
}
