import type { CreatedKey } from '../../../core/src/api/schemas/account.ts';
import { isoInstant } from '../../../core/src/dates/days.ts';
import { useApi } from './api/queries.ts';
import { useCreateKey } from './keys.ts';
import { useMe } from './me.ts';

const keyDays = 365;

/** The server's CalDAV address, which need not be on the web app's host. */
export function useCalDavUrl(): string {
  return new URL('/dav/', useApi().url('GET /api/me')).href;
}

/** Makes a key that reaches tasks and nothing else. */
export function useCreateDeviceKey(): (name: string) => Promise<CreatedKey> {
  const create = useCreateKey();
  const scopes = useMe().scopes.filter((scope) => scope.startsWith('tasks:'));
  return (name) => create({ name, scopes, expiresAt: isoInstant(Temporal.Now.instant().add({ hours: keyDays * 24 })) });
}
