const placeKey = 'sign-in:place';
const departuresKey = 'sign-in:departures';
const loopWindowMs = 20_000;
const loopLength = 3;

/** Remembers where the person was. Answers false, for once, if the last few trips came straight back with nothing. */
export function depart(): boolean {
  const earlier: number[] = JSON.parse(sessionStorage.getItem(departuresKey) ?? '[]');
  const recent = earlier.filter((time) => Date.now() - time < loopWindowMs);
  if (recent.length >= loopLength) {
    arrive();
    return false;
  }
  sessionStorage.setItem(departuresKey, JSON.stringify([...recent, Date.now()]));
  sessionStorage.setItem(placeKey, location.href);
  return true;
}

/** Keycloak always sends people back to `/`. This must run before the router reads the address. */
export function returnToPlace(): void {
  const place = sessionStorage.getItem(placeKey);
  sessionStorage.removeItem(placeKey);
  if (place && location.pathname === '/') history.replaceState(null, '', place);
}

/** The trip ended with the API taking our token. */
export function arrive(): void {
  sessionStorage.removeItem(departuresKey);
}
