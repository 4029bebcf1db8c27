import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { SetupError } from '../local/host.ts';

export interface Finding {
  topic: string;
  state: 'ok' | 'wrong' | 'skipped';
  detail: string;
}

export const timeoutMs = 10_000;

/** `work` returns a description on success, and throws the problem otherwise. */
export function check(topic: string, work: () => Promise<string>): Promise<Finding> {
  return work().then(
    (detail) => ({ topic, state: 'ok', detail }),
    (error) => ({ topic, state: 'wrong', detail: error instanceof SetupError ? error.message : reasonOf(error) }),
  );
}

export function skipped(topic: string, detail: string): Finding {
  return { topic, state: 'skipped', detail };
}

/** Accepts any HTTP status. A network failure throws a `SetupError` that ends with the advice. */
export function fetchOrAdvise(url: string, advice: string): Promise<Response> {
  return fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(timeoutMs) }).catch((error) => {
    throw new SetupError(`${url.split('?')[0]} cannot be reached (${reasonOf(error)}). ${advice}`);
  });
}
