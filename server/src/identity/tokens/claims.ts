import type { JWTPayload } from 'jose';
import { limits } from '../../../../core/src/api/limits.ts';
import { type Role, rights, roles } from '../../../../core/src/api/rights.ts';
import { type ExtraIssuer, homeProvider } from '../../config/identity.ts';
import { isRecord } from '../../lib/json.ts';
import { adminsGroup } from '../access/snapshot.ts';
import type { Grant, Membership } from '../grant.ts';
import { apiClientId, isOrganizationId, personIdOf, sanitize, tenantSpaceId, webClientId } from '../names.ts';

export type Claims = JWTPayload & { sub: string; exp: number };

/** A claim's name may itself hold dots, as a URL does, so the whole name is tried before the path. */
function claimAt(value: unknown, path: string): unknown {
  if (!isRecord(value)) return undefined;
  if (Object.hasOwn(value, path)) return value[path];
  const dot = path.indexOf('.');
  return dot < 0 ? undefined : claimAt(value[path.slice(0, dot)], path.slice(dot + 1));
}

/** Providers send a list as an array, as an object's keys, or as a lone string. */
function namesIn(claim: unknown): string[] {
  const values: unknown[] = isRecord(claim) ? Object.keys(claim) : [claim].flat();
  return values.filter((value): value is string => typeof value === 'string' && value !== '');
}

function scopesIn(claim: unknown): string[] {
  return namesIn(claim).flatMap((names) => names.split(' '));
}

function tenant(provider: string, name: string): Membership {
  const alias = sanitize(name, 255);
  return { id: tenantSpaceId(provider, name), alias, name: sanitize(name, limits.nameLength), admin: false };
}

function organizationsIn(claim: unknown): Membership[] {
  // The stock mapper with ids turned on, and beside the group mapper, mixes aliases and objects in one array.
  const details: Record<string, unknown> = Object.assign({}, ...[claim].flat().filter(isRecord));
  return [...new Set([...namesIn(claim), ...namesIn(details)])].map((alias) => {
    const id = claimAt(details[alias], 'id');
    return {
      ...tenant(homeProvider, alias),
      ...(typeof id === 'string' && isOrganizationId(id) && { id }),
      admin: namesIn(claimAt(details[alias], 'groups')).includes(adminsGroup),
    };
  });
}

function grantOf(provider: string, claims: Claims, scopes: string[], held: Role[], organizations: Membership[]): Grant {
  const [name = claims.sub] = namesIn([claims.name, claims.preferred_username, claims.email]);
  const [email] = namesIn(claims.email);
  const [sessionId] = namesIn(claims.sid);
  return {
    scheme: 'bearer',
    personId: personIdOf(provider, claims.sub),
    scopes: rights.filter((right) => scopes.includes(right)),
    roles: roles.filter((role) => held.includes(role)),
    signIn: {
      at: (claims.iat ?? 0) * 1000,
      sessionId: provider === homeProvider && sessionId ? sanitize(sessionId, 255) : undefined,
      offline: scopes.includes('offline_access'),
    },
    expiresAt: claims.exp * 1000,
    token: {
      provider,
      subject: claims.sub,
      name: sanitize(name, limits.nameLength),
      // Used for reminders and never to identify anyone, so it need not be verified.
      email: email ? sanitize(email, 320) : null,
      organizations,
    },
  };
}

export function keycloakGrant(claims: Claims): Grant {
  const scopes = scopesIn(claims.scope);
  const named = namesIn(claimAt(claims, `resource_access.${apiClientId}.roles`));
  const held = roles.filter((role) => named.includes(role));
  const organizations = organizationsIn(claims.organization);
  const choseSome = !scopes.includes('organization:*') && scopes.some((scope) => /^organization(:|$)/.test(scope));
  const onlyIn = choseSome && organizations.length > 0 ? organizations : undefined;
  const needsIntrospection = claims.azp !== webClientId || scopes.includes('offline_access');
  const [clientId] = namesIn(claims.azp);
  return { ...grantOf(homeProvider, claims, scopes, held, organizations), onlyIn, clientId, needsIntrospection };
}

export function extraIssuerGrant(claims: Claims, issuer: ExtraIssuer): Grant {
  const scopes = scopesIn(issuer.scopeClaim ? claimAt(claims, issuer.scopeClaim) : (claims.scope ?? claims.scp));
  const named = namesIn(claimAt(claims, issuer.rolesClaim));
  const held = Object.entries(issuer.roles).flatMap(([name, role]) => (named.includes(name) ? [role] : []));
  const tenants = issuer.tenantClaim ? [...new Set(namesIn(claimAt(claims, issuer.tenantClaim)))] : [];
  const organizations = tenants.map((name) => tenant(issuer.name, name));
  // We are not told when such a person leaves, so they may not create keys, which outlast their token.
  const shortLived = scopes.filter((scope) => scope !== 'keys');
  return grantOf(issuer.name, claims, shortLived, held, organizations);
}
