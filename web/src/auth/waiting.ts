const firstRetryMs = 1000;
const longestRetryMs = 10_000;
const pauseMs = 2000;

/** Tries until `attempt` gives something: ever less often, and at once when the network or the person comes back. */
export async function retryUntil<Result>(
  attempt: () => Promise<Result | null | false>,
  onFailure?: () => void,
): Promise<Result> {
  for (let delayMs = firstRetryMs; ; delayMs = Math.min(2 * delayMs, longestRetryMs)) {
    const result = await attempt();
    if (result) return result;
    onFailure?.();
    const waiting = new AbortController();
    const { signal } = waiting;
    await new Promise((resolve) => {
      setTimeout(resolve, delayMs);
      addEventListener('online', resolve, { signal });
      document.addEventListener('visibilitychange', resolve, { signal });
    });
    waiting.abort();
  }
}

let lastActiveAt = Number.NEGATIVE_INFINITY;

function noteActivity(): void {
  lastActiveAt = performance.now();
}

for (const event of ['keydown', 'input', 'pointerdown']) addEventListener(event, noteActivity, { capture: true });

/** Resolves once the person has stopped typing and pointing. */
export async function pauseInActivity(): Promise<void> {
  while (performance.now() - lastActiveAt < pauseMs) await new Promise((resolve) => setTimeout(resolve, pauseMs / 4));
}
