import type { WebConfig } from '../../../core/src/api/schemas/account.ts';

const key = 'config';
/** For a static host whose config.json is older than the setting. */
const defaults = { offlineDays: 7 };

/** What `loadConfig` last gave, so that a returning visit waits for no request. */
export function storedConfig(): WebConfig | null {
  try {
    return JSON.parse(localStorage.getItem(key) ?? 'null');
  } catch {
    return null;
  }
}

/** Null if the server is down. It comes from the page's own host, before the API's address is known. */
export async function loadConfig(): Promise<WebConfig | null> {
  const response = await fetch('/config.json').catch(() => null);
  const given: WebConfig | null = response?.ok ? await response.json().catch(() => null) : null;
  if (!given?.issuer) return null;
  const config = { ...defaults, ...given };
  localStorage.setItem(key, JSON.stringify(config));
  return config;
}
