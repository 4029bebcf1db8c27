import { type Route, route } from '../../http/route.ts';
import type { Audit } from '../audit.ts';
import type { Organizations } from '../organizations.ts';
import type { IdentityData } from '../personal-data.ts';

/** Routes that look across people and organizations. */
export function adminRoutes(audit: Audit, organizations: Organizations, personalData: IdentityData): Route[] {
  return [
    route('GET /api/organizations', async ({ principal }) => {
      const found = principal.roles.includes('support') ? await organizations.list() : principal.spaces.slice(1);
      const named = found.map(({ id, name }) => ({ id, name }));
      return { organizations: named.sort((a, b) => a.name.localeCompare(b.name, 'en')) };
    }),
    route('GET /api/admin/audit', ({ query }) => audit.page(query)),
    route('GET /api/admin/people/departed', async () => ({ people: await personalData.departed() })),
  ];
}
