import type { ColumnType, Generated, Kysely } from 'kysely';
import type { Right, Role, Scheme } from '../../../core/src/api/rights.ts';
import type { AuditKind } from '../../../core/src/api/schemas/account.ts';
import type { AccessSnapshot } from './access/snapshot.ts';

export interface PeopleTable {
  id: string;
  provider: string;
  subject: string;
  name: string;
  email: string | null;
  time_zone: string | null;
  locale: string | null;
  standing: ColumnType<AccessSnapshot | null, string | undefined, string>;
  standing_at: string | null;
  /** The invalidation log's position when the snapshot in `standing` was read. */
  standing_position: Generated<number>;
}

export interface CredentialsTable {
  id: string;
  kind: 'key' | 'feed' | 'cookie';
  person_id: string;
  secret_hash: Buffer;
  name: string;
  hint: string;
  scopes: Right[];
  roles: Role[];
  /** Null for all of the owner's organizations. */
  space_ids: string[] | null;
  session_id: string | null;
  created_at: Generated<string>;
  expires_at: string | null;
  last_used_at: string | null;
}

export type IdentityTables = {
  people: PeopleTable;
  credentials: CredentialsTable;
  /** A row names one session, or else all of one person's. */
  ended_sessions: { person_id: string | null; session_id: string | null; ended_at: string };
  access_notices: {
    position: Generated<number>;
    source: string | null;
    person_id: string | null;
    outdates_standing: boolean;
    created_at: Generated<string>;
  };
  keycloak_cursor: { admin_events_at: number; user_events_at: number; claimed_at: string; polled_at: string | null };
  audit_entries: {
    id: Generated<number>;
    at: Generated<string>;
    kind: AuditKind;
    person_id: string | null;
    scheme: Scheme | null;
    address: string | null;
    detail: string;
  };
  rate_limits: { key: string; points: number; expire: number | null };
};

export type IdentityDb = Kysely<IdentityTables>;
