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

export interface EventsConfig {
  adminEventsEnabled: boolean;
  eventsEnabled: boolean;
  enabledEventTypes: string[];
}

export interface RealmEvent {
  id: string;
  /** By Keycloak's clock, which is why the cursor is the last event's time and never ours. */
  time: number;
  /** The affected user. If absent, anyone may be affected. */
  subject?: string;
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

export function readAdminEvents(realm: AdminApi, cursor: number): Promise<RealmEvent[]> {
  return readSince<AdminEvent>(realm, '/admin-events?direction=desc', cursor, (event) => {
    const { id, time, operationType, resourcePath = '', authDetails } = event;
    const subject = /^(?:users|organizations\/.+\/members)\/([\da-f-]{36})(?:\/|$)/.exec(resourcePath)?.[1];
    const detail = `${operationType} ${resourcePath || 'realm'} by Keycloak user ${authDetails?.userId}`;
    return { id, time, subject, entry: { kind: 'keycloak.changed', detail }, signOut: signOutBy(event) };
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
