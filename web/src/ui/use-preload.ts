import { useEffect } from 'react';

const delayMs = 1000;

/** Fetches code once the first screen is out of the way, so that it is here when the line is slow or gone. */
export function usePreload(load: () => Promise<unknown>): void {
  useEffect(() => {
    const timer = setTimeout(() => load().catch(() => {}), delayMs);
    return () => clearTimeout(timer);
  }, [load]);
}
