import { useEffect } from 'react';

/** Fetches code once the first screen is out of the way, so that it is here when the line is slow or gone. */
export function usePreload(load: () => Promise<unknown>, delayMs = 1000): void {
  useEffect(() => {
    const timer = setTimeout(() => load().catch(() => {}), delayMs);
    return () => clearTimeout(timer);
  }, [load, delayMs]);
}
