const returnUrlKey = 'sign-in:place';
const redirectsKey = 'sign-in:departures';
const loopWindowMs = 20_000;
const loopLength = 3;

/** Saves the current URL before a redirect. If it detects a redirect loop, it resets and returns false. */
export function recordRedirect(): boolean {
  const earlier: number[] = JSON.parse(sessionStorage.getItem(redirectsKey) ?? '[]');
  const recent = earlier.filter((time) => Date.now() - time < loopWindowMs);
  if (recent.length >= loopLength) {
    resetRedirectCount();
    return false;
  }
  sessionStorage.setItem(redirectsKey, JSON.stringify([...recent, Date.now()]));
  sessionStorage.setItem(returnUrlKey, location.href);
  return true;
}

/** Keycloak always redirects back to `/`. This must run before the router reads the URL. */
export function restoreUrl(): void {
  const returnUrl = sessionStorage.getItem(returnUrlKey);
  sessionStorage.removeItem(returnUrlKey);
  if (returnUrl && location.pathname === '/') history.replaceState(null, '', returnUrl);
}

/** Call this once the API has accepted a token. */
export function resetRedirectCount(): void {
  sessionStorage.removeItem(redirectsKey);
}
