import type { Right, Role, Scheme } from '../../../core/src/api/rights.ts';

export interface Organization {
  id: string;
  name: string;
}

export interface Membership {
  /** Also the id of the organization's space. */
  id: string;
  alias: string;
  name: string;
  admin: boolean;
}

/** Who a token says its bearer is. */
export interface Profile {
  provider: string;
  subject: string;
  name: string;
  email: string | null;
}

/** What a genuine credential claims, before it is checked against its owner's current access. */
export interface Grant {
  scheme: Scheme;
  personId: string;
  scopes: readonly Right[];
  roles: readonly Role[];
  /** Set when the credential is for these organizations alone. */
  onlyIn?: readonly { id: string }[];
  /** Absent from keys and feeds, which outlive sign-ins. */
  signIn?: { at: number; sessionId?: string; offline?: boolean };
  /** The Keycloak client that a token was issued to. */
  clientId?: string;
  /** Set on a Keycloak token that can be revoked in ways that an access snapshot does not show. */
  needsIntrospection?: boolean;
  /** In milliseconds, like every time here. */
  expiresAt: number;
  token?: Profile & { organizations: readonly Membership[] };
}
