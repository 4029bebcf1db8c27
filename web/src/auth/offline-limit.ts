const hourMs = 3_600_000;
/** Clocks are corrected by small amounts all the time. */
const clockToleranceMs = 5 * 60_000;

export interface SignInTimes {
  /** When Keycloak last gave this browser a token. */
  signedInAt: number;
  /** The latest time that the browser has seen since. */
  seenAt: number;
}

/** Whether the copy may still be shown. With a clock that has been set back, its age is unknown, so it may not. */
export function isWithinLimit({ signedInAt, seenAt }: SignInTimes, offlineDays: number, now: number): boolean {
  // With 0 days the copy is only in an open tab, which must outlast the time between two tokens.
  const limitMs = Math.max(offlineDays * 24 * hourMs, hourMs);
  return now >= seenAt - clockToleranceMs && Math.max(now, seenAt) - signedInAt < limitMs;
}
