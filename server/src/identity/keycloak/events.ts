import type { AuditEvent } from '../audit.ts';
import type { AdminApi } from './admin-api.ts';

/** An event becomes visible when its transaction commits, which may be well after its timestamp. */
const overlapMs = 15_000;
const pageSize = 500;

export const userEventTypes = [
  'LOGOUT',
  // Revoking a session's last refresh token ends it, with no logout token.
  'REVOKE_GRANT',
  'DELETE_ACCOUNT',
  'USER_DISABLED_BY_PERMANENT_LOCKOUT',
  'UPDATE_PROFILE',
];

/** These shape only the sign-in pages, new tokens and new users. */
const unrelatedPaths = /^(authentication|localization|default-groups|(default-\w+-)?client-scopes)(\/|$)/;

/** Nobody holds a new role or client yet. */
const newItemPaths = /^(roles|clients|clients\/[^/]+\/roles)\/[^/]+$/;

export interface EventsConfig {
  adminEventsEnabled: boolean;
  eventsEnabled: boolean;
  enabledEventTypes: string[];
}

export interface RealmEvent {
  id: string;
  /** By Keycloak's clock, which is why the cursor is the last event's time and never ours. */
  time: number;
  /** The user whom it names. */
  subject?: string;
  /** Whom it can affect, if it names no user. Without either, anyone may be affected. */
  scope?: { kind: 'nobody' } | { kind: 'username'; name: string } | { kind: 'group' | 'organization'; id: string };
  entry?: Pick<AuditEvent, 'kind' | 'detail'>;
  /** Set if it ends one session, or else all of the subject's, or else everyone's. */
  signOut?: { sessionId?: string };
}

interface AdminEvent {
  id: string;
  time: number;
  operationType: string;
  resourcePath?: string;
  authDetails?: { userId?: string };
  details?: { username?: string };
}

interface UserEvent {
  id: string;
  time: number;
  type: string;
  userId?: string;
  sessionId?: string;
}

/** Newest first. A full page may omit older events, so a synthetic one that affects everyone is appended. */
async function readSince<Raw>(
  realm: AdminApi,
  query: string,
  cursor: number,
  describe: (raw: Raw) => RealmEvent,
): Promise<RealmEvent[]> {
  // On the first poll nothing is cached yet, so the latest event only sets the cursor.
  const window = cursor === 0 ? 'max=1' : `max=${pageSize}&dateFrom=${cursor - overlapMs}`;
  const [newest, ...older] = (await realm.get<Raw[]>(`${query}&${window}`)).map(describe);
  if (!newest) return [];
  const isPartial = cursor === 0 || older.length + 1 === pageSize;
  return [newest, ...older, ...(isPartial ? [{ id: `before ${newest.id}`, time: newest.time }] : [])];
}

function signOutBy({ operationType, resourcePath = '' }: AdminEvent): RealmEvent['signOut'] {
  const sessionId = /^sessions\/([^/]+)$/.exec(resourcePath)?.[1];
  if (sessionId && operationType === 'DELETE') return { sessionId };
  return /^(users\/[\da-f-]{36}\/logout|logout-all)$/.test(resourcePath) ? {} : undefined;
}

function scopeOf({ operationType, resourcePath = '', details }: AdminEvent): RealmEvent['scope'] {
  const isNew = operationType === 'CREATE';
  if (unrelatedPaths.test(resourcePath) || (isNew && newItemPaths.test(resourcePath))) return { kind: 'nobody' };
  const [collection, id, part] = resourcePath.split('/');
  if (!id) return undefined;
  if (collection === 'groups') return { kind: 'group', id };
  if (collection !== 'organizations') return undefined;
  if (part !== 'members') return { kind: 'organization', id };
  return isNew && details?.username ? { kind: 'username', name: details.username } : undefined;
}

export function readAdminEvents(realm: AdminApi, cursor: number): Promise<RealmEvent[]> {
  return readSince<AdminEvent>(realm, '/admin-events?direction=desc', cursor, (event) => {
    const { id, time, operationType, resourcePath = '', authDetails } = event;
    const subject = /^(?:users|organizations\/.+\/members)\/([\da-f-]{36})(?:\/|$)/.exec(resourcePath)?.[1];
    const detail = `${operationType} ${resourcePath || 'realm'} by Keycloak user ${authDetails?.userId}`;
    const scope = subject ? undefined : scopeOf(event);
    return { id, time, subject, scope, entry: { kind: 'keycloak.changed', detail }, signOut: signOutBy(event) };
  });
}

export function readUserEvents(realm: AdminApi, cursor: number): Promise<RealmEvent[]> {
  const query = `/events?direction=desc&${userEventTypes.map((type) => `type=${type}`).join('&')}`;
  return readSince<UserEvent>(realm, query, cursor, ({ id, time, type, userId, sessionId }) => ({
    id,
    time,
    subject: userId,
    entry: type === 'LOGOUT' ? { kind: 'session.ended', detail: 'Signed out at Keycloak' } : undefined,
    signOut: type === 'LOGOUT' && sessionId ? { sessionId } : undefined,
  }));
}
