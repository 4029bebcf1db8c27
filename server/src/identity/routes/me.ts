import type { Me } from '../../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../../config/identity.ts';
import { type Route, route } from '../../http/route.ts';
import type { Admission } from '../credentials/admission.ts';
import { webClientId, webScope } from '../names.ts';
import { rightsOf } from '../policy.ts';
import type { RouteParts } from './parts.ts';

const latestInstant = Date.UTC(9999, 0);

export function meRoutes({ publicUrl, realm, people, callers, notices }: RouteParts): Route[] {
  function describe({ principal, grant, person, followed }: Admission): Me {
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
        followsKeycloak: followed !== undefined,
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
    })),
    route('GET /api/me', ({ principal }) => describe(callers.admissionOf(principal))),
    route('PATCH /api/me', async ({ principal, body }) => {
      await people.choose(principal.person.id, body);
      await notices.forget(principal.person.id);
      return describe(await callers.admit(callers.admissionOf(principal).presented));
    }),
  ];
}
