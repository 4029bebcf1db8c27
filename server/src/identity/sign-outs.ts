/** Ends one session, or else all of one person's, or else everyone's. */
export interface SignOut {
  personId?: string;
  sessionId?: string;
  /** A sign-in after this time is not affected. */
  at: number;
}

export type SignOutListener = (signOut: SignOut) => Promise<void>;

/**
 * Reports sessions that someone ended, and accounts that were disabled or deleted. A session that expires is not
 * reported. Only the replica that learns of a sign-out reports it, and may do so more than once.
 */
export class SignOuts {
  readonly #listeners: SignOutListener[] = [];

  listen(listener: SignOutListener): void {
    this.#listeners.push(listener);
  }

  async report(signOut: SignOut): Promise<void> {
    for (const listener of this.#listeners) await listener(signOut);
  }
}
