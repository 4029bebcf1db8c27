import type { Me } from '../../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../../config/identity.ts';
import { type Route, route } from '../../http/route.ts';
import type { AuthResult } from '../credentials/auth-result.ts';
import { webClientId, webScope } from '../names.ts';
import { rightsOf } from '../policy.ts';
import type { RouteDeps } from './deps.ts';

const latestInstant = Date.UTC(9999, 0);

export function meRoutes(
  { publicUrl, realm, people, authenticator, invalidations }: RouteDeps,
  offlineDays: number,
): Route[] {
  function describe({ principal, grant, person, freshness }: AuthResult): Me {
    const isOurs = person.provider === homeProvider;
    return {
      ...principal.person,
      roles: principal.roles,
      scopes: principal.rights,
      scheme: principal.scheme,
      spaces: principal.spaces,
      hasChosen: { timeZone: person.time_zone !== null, locale: person.locale !== null },
      access: {
        grantedScopes: grant.scopes,
        allowedScopes: rightsOf(principal.roles),
        expiresAt: grant.expiresAt < latestInstant ? new Date(grant.expiresAt).toISOString() : null,
        followsKeycloak: freshness !== undefined,
      },
      links: { account: isOurs ? realm.accountConsole : null, adminConsole: isOurs ? realm.adminConsole : null },
    };
  }

  return [
    route('GET /config.json', () => ({
      issuer: realm.issuer,
      clientId: webClientId,
      scope: webScope,
      apiUrl: publicUrl,
      offlineDays,
    })),
    route('GET /api/me', ({ principal }) => describe(authenticator.resultFor(principal))),
    route('PATCH /api/me', async ({ principal, body }) => {
      await people.savePreferences(principal.person.id, body);
      await invalidations.invalidate(principal.person.id);
      return describe(await authenticator.authenticate(authenticator.resultFor(principal).raw));
    }),
  ];
}
