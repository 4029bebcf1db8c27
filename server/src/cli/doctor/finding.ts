import { reasonOf } from '../../identity/keycloak/admin-api.ts';
import { SetupError } from '../local/setup-error.ts';

export interface Finding {
  topic: string;
  state: 'ok' | 'wrong' | 'skipped';
  detail: string;
}

export const timeoutMs = 10_000;

/** A check returns what it saw, or throws what is wrong. */
export function check(topic: string, work: () => Promise<string>): Promise<Finding> {
  return work().then(
    (detail) => ({ topic, state: 'ok', detail }),
    (error) => ({ topic, state: 'wrong', detail: error instanceof SetupError ? error.message : reasonOf(error) }),
  );
}

export function skipped(topic: string, detail: string): Finding {
  return { topic, state: 'skipped', detail };
}

/** Any answer will do. Having none is a finding, which ends with the advice. */
export function reach(url: string, advice: string): Promise<Response> {
  return fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(timeoutMs) }).catch((error) => {
    throw new SetupError(`${url.split('?')[0]} cannot be reached (${reasonOf(error)}). ${advice}`);
  });
}
