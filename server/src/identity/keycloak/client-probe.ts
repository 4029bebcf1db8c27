import type { RealmAddress } from '../realm-address.ts';
import { AdminApiError } from './admin-api.ts';

/** True only if an enabled client has exactly this id. */
export type ClientProbe = (clientId: string) => Promise<boolean>;

/** Uses the public check behind keycloak-js's session iframe, since the admin API shows a client only with its secret. */
export function clientProbe({ internal, issuer }: RealmAddress, timeoutMs: number): ClientProbe {
  // Every client allows the origin at which Keycloak thinks it was called, which its hostname settings decide.
  const origins = new Set([internal, issuer].map((url) => new URL(url).origin));
  return async (clientId) => {
    for (const origin of origins) {
      const query = new URLSearchParams({ client_id: clientId, origin });
      const url = `${internal}/protocol/openid-connect/login-status-iframe.html/init?${query}`;
      const { status, body } = await fetch(url, { signal: AbortSignal.timeout(timeoutMs) });
      await body?.cancel();
      if (status === 204) return true;
      if (status >= 500 || status === 429)
        throw new AdminApiError(`Keycloak answered ${status} to GET ${url}.`, status);
    }
    return false;
  };
}
