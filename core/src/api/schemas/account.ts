import { z } from 'zod';
import { Instant, integerParameter, pageSizeParameter, requiredText } from '../input.ts';
import { limits } from '../limits.ts';
import { rights, roles, schemes } from '../rights.ts';

const Right = z.enum(rights);
const PersonName = z.object({ id: z.string(), name: z.string() });

/** Takes what `read` accepts, in the spelling that it returns. */
function readBy(read: (value: string) => string, expectation: string): z.ZodType<string, string> {
  return requiredText(64).transform((value, ctx) => {
    try {
      return read(value);
    } catch {
      ctx.addIssue(expectation);
      return z.NEVER;
    }
  });
}

export const TimeZone = readBy(
  (zone) => new Temporal.ZonedDateTime(0n, zone).timeZoneId,
  'must be a time zone such as Europe/Berlin',
);

export const Locale = readBy((tag) => new Intl.Locale(tag).toString(), 'must be a language tag such as en-GB');

export const WebConfig = z.object({
  issuer: z.string(),
  clientId: z.string(),
  scope: z.string(),
  apiUrl: z.string(),
  offlineDays: z.int().describe('How long a browser may show its copy without signing in again'),
});
export type WebConfig = z.infer<typeof WebConfig>;

export const Me = z
  .object({
    id: z.string(),
    name: z.string(),
    email: z.string().nullable(),
    roles: z.array(z.enum(roles)).readonly(),
    scopes: z.array(Right).readonly().describe('What this credential may do now'),
    scheme: z.enum(schemes),
    timeZone: z.string(),
    locale: z.string(),
    spaces: z
      .array(
        z.object({
          id: z.string(),
          name: z.string(),
          kind: z.enum(['personal', 'organization']),
          position: z.enum(['admin', 'member', 'visitor']),
        }),
      )
      .readonly(),
    hasChosen: z.object({ timeZone: z.boolean(), locale: z.boolean() }).describe('False while the default is in use'),
    access: z.object({
      grantedScopes: z.array(Right).readonly().describe('What the credential carries'),
      allowedScopes: z.array(Right).readonly().describe('What the roles allow'),
      expiresAt: Instant.nullable(),
      followsKeycloak: z.boolean().describe('Whether a change in Keycloak reaches this caller within seconds'),
    }),
    links: z.object({
      account: z.string().nullable().describe("Keycloak's account console"),
      adminConsole: z.string().nullable().describe("The realm in Keycloak's admin console"),
    }),
  })
  .meta({ id: 'Me' });
export type Me = z.infer<typeof Me>;

export const Preferences = z.strictObject({ timeZone: TimeZone.optional(), locale: Locale.optional() });
export type Preferences = z.infer<typeof Preferences>;

export const NewKey = z.strictObject({
  name: requiredText(limits.nameLength),
  scopes: z.array(Right).min(1, 'must name at least one scope'),
  expiresAt: z.iso
    .datetime({ offset: true })
    .refine((instant) => Date.parse(instant) > Date.now(), 'must be in the future')
    .refine((instant) => new Date(instant).getUTCFullYear() < 9999, 'must be before the year 9999')
    .optional()
    .describe('90 days from now by default'),
});
export type NewKey = z.infer<typeof NewKey>;

export const ApiKey = z
  .object({
    id: z.string(),
    name: z.string(),
    hint: z.string().describe('How the key begins'),
    scopes: z.array(Right),
    owner: PersonName,
    createdAt: Instant,
    expiresAt: Instant.nullable(),
    lastUsedAt: Instant.nullable().describe('To the minute'),
  })
  .meta({ id: 'ApiKey' });
export type ApiKey = z.infer<typeof ApiKey>;

export const CreatedKey = ApiKey.extend({ key: z.string().describe('Shown this once') });
export type CreatedKey = z.infer<typeof CreatedKey>;

export const KeyQuery = z.object({ limit: pageSizeParameter.default(limits.pageRows), cursor: z.uuid().optional() });
export type KeyQuery = z.infer<typeof KeyQuery>;

export const KeyList = z.object({ keys: z.array(ApiKey), nextCursor: z.string().nullable() });
export type KeyList = z.infer<typeof KeyList>;

export const Feed = z.object({ createdAt: Instant, lastUsedAt: Instant.nullable() }).meta({ id: 'Feed' });
export type Feed = z.infer<typeof Feed>;

export const FeedStatus = z.object({ feed: Feed.nullable() });
export type FeedStatus = z.infer<typeof FeedStatus>;

export const CreatedFeed = Feed.extend({ url: z.string().describe('Shown this once') });
export type CreatedFeed = z.infer<typeof CreatedFeed>;

export const FileCookie = z.object({ expiresAt: Instant });
export type FileCookie = z.infer<typeof FileCookie>;

export const AuditKind = z.enum([
  'credential.refused',
  'access.denied',
  'key.created',
  'key.used',
  'key.revoked',
  'feed.created',
  'feed.used',
  'feed.revoked',
  'session.ended',
  'access.reduced',
  'keycloak.changed',
  'support.read',
  'admin.action',
]);
export type AuditKind = z.infer<typeof AuditKind>;

export const AuditEntry = z
  .object({
    id: z.int(),
    at: Instant,
    kind: AuditKind,
    person: PersonName.nullable().describe('Who acted, or whose access changed'),
    scheme: z.enum(schemes).nullable(),
    address: z.string().nullable(),
    detail: z.string(),
  })
  .meta({ id: 'AuditEntry' });
export type AuditEntry = z.infer<typeof AuditEntry>;

export const AuditQuery = z.object({
  kind: AuditKind.optional(),
  personId: z.uuid().optional(),
  limit: pageSizeParameter.default(50),
  cursor: integerParameter(1, Number.MAX_SAFE_INTEGER).optional(),
});
export type AuditQuery = z.infer<typeof AuditQuery>;

export const AuditPage = z.object({ entries: z.array(AuditEntry), nextCursor: z.string().nullable() });
export type AuditPage = z.infer<typeof AuditPage>;

export const OrganizationList = z.object({ organizations: z.array(z.object({ id: z.string(), name: z.string() })) });
export type OrganizationList = z.infer<typeof OrganizationList>;

export const DepartedList = z.object({ people: z.array(PersonName.extend({ email: z.string().nullable() })) });
export type DepartedList = z.infer<typeof DepartedList>;
