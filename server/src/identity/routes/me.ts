import { Me, Preferences, WebConfig } from '../../../../core/src/api/schemas/account.ts';
import { homeProvider } from '../../config/identity.ts';
import { publicRoute, type Route, route } from '../../http/route.ts';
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
    publicRoute({
      method: 'GET',
      path: '/config.json',
      tag: 'System',
      summary: 'What the web app needs in order to sign in',
      response: WebConfig,
      // A static host of the web app copies its Content-Security-Policy from here.
      hasPageHeaders: true,
      handle: () => ({ issuer: realm.issuer, clientId: webClientId, scope: webScope, apiUrl: publicUrl }),
    }),
    route({
      method: 'GET',
      path: '/api/me',
      tag: 'Account',
      summary: 'Who the caller is, and what they may do',
      needs: 'sign-in',
      response: Me,
      handle: ({ principal }) => describe(callers.admissionOf(principal)),
    }),
    route({
      method: 'PATCH',
      path: '/api/me',
      tag: 'Account',
      summary: "Sets the caller's time zone or locale",
      needs: 'sign-in',
      credentials: ['bearer'],
      body: Preferences,
      response: Me,
      async handle({ principal, body }) {
        await people.choose(principal.person.id, body);
        await notices.forget(principal.person.id);
        return describe(await callers.admit(callers.admissionOf(principal).presented));
      },
    }),
  ];
}
