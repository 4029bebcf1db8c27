import { z } from 'zod';
import { roles } from '../../../core/src/api/rights.ts';
import { baseUrl, httpUrl } from './variables.ts';

/** The provider name of our own Keycloak, independent of its URL. */
export const homeProvider = 'keycloak';

const ExtraIssuer = z.strictObject({
  // Part of each person's id, so that the issuer's URL may change.
  name: z
    .string()
    .regex(/^[a-z0-9-]{1,40}$/, 'must be up to 40 lower-case letters, digits and hyphens')
    .refine((name) => name !== homeProvider, 'is reserved'),
  issuer: httpUrl,
  discoveryUrl: baseUrl.optional(),
  audience: z.string().min(1),
  scopeClaim: z.string().optional(),
  rolesClaim: z.string().default('roles'),
  tenantClaim: z.string().optional(),
  // `support` and `admin` reach beyond the issuer's own people, so they are never given by default.
  roles: z.record(z.string(), z.enum(roles)).default({ viewer: 'viewer', member: 'member' }),
});
export type ExtraIssuer = z.infer<typeof ExtraIssuer>;

const json = z.string().transform((text, ctx): unknown => {
  try {
    return JSON.parse(text);
  } catch {
    ctx.addIssue('must be JSON');
    return z.NEVER;
  }
});

const ExtraIssuers = z
  .array(ExtraIssuer)
  .refine(
    (list) => new Set(list.flatMap(({ name, issuer }) => [name, issuer])).size === 2 * list.length,
    'must not repeat a name or an issuer',
  );

const days = 'must be a whole number of days from 0 to 365';

export const identityVariables = {
  OIDC_ISSUER: httpUrl.optional(),
  OIDC_INTERNAL_URL: baseUrl.optional(),
  OIDC_CLIENT_SECRET: z.string().optional(),
  OIDC_GRACE_SECONDS: z.coerce.number('must be a number of seconds').int().min(0).max(86_400).default(900),
  OFFLINE_DAYS: z.coerce.number(days).int(days).min(0, days).max(365, days).default(7),
  OIDC_FURTHER_ISSUERS: json.pipe(ExtraIssuers).default([]),
};
