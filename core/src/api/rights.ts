export const rights = ['tasks:read', 'tasks:write', 'chat', 'keys', 'admin'] as const;
export type Right = (typeof rights)[number];

export const roles = ['viewer', 'member', 'support', 'admin'] as const;
export type Role = (typeof roles)[number];

/** The kind of credential: an access token, an API key (in a header, or by Basic), the file cookie, or a feed's secret URL. */
export const schemes = ['bearer', 'key', 'basic', 'cookie', 'feed'] as const;
export type Scheme = (typeof schemes)[number];

export interface Person {
  /** A UUID derived from the provider and the subject, so it is known before their first sign-in. */
  id: string;
  name: string;
  email: string | null;
  timeZone: string;
  locale: string;
}

export interface Space {
  /** At most 64 characters. */
  id: string;
  name: string;
  kind: 'personal' | 'organization';
  /** An admin may delete anything here, as everyone may in their personal space. A visitor may only read. */
  position: 'admin' | 'member' | 'visitor';
}

export interface Principal {
  person: Person;
  roles: readonly Role[];
  /** What the credential grants, cut down to what the person's roles allow now. */
  rights: readonly Right[];
  /** The personal space comes first. */
  spaces: readonly [Space, ...Space[]];
  scheme: Scheme;
}
