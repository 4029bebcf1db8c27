import { AuditPage, AuditQuery, DepartedList, OrganizationList } from '../../../../core/src/api/schemas/account.ts';
import { type Route, route } from '../../http/route.ts';
import type { Audit } from '../audit.ts';
import type { Organizations } from '../organizations.ts';
import type { Records } from '../records.ts';

/** Routes that look across people and organizations. */
export function oversightRoutes(audit: Audit, organizations: Organizations, records: Records): Route[] {
  return [
    route({
      method: 'GET',
      path: '/api/organizations',
      tag: 'Account',
      summary: "Lists the caller's organizations, or for support all of them",
      needs: 'tasks:read',
      response: OrganizationList,
      async handle({ principal }) {
        const found = principal.roles.includes('support') ? await organizations.list() : principal.spaces.slice(1);
        const named = found.map(({ id, name }) => ({ id, name }));
        return { organizations: named.sort((a, b) => a.name.localeCompare(b.name, 'en')) };
      },
    }),
    route({
      method: 'GET',
      path: '/api/admin/audit',
      tag: 'Administration',
      summary: 'Reads the audit log, newest first',
      needs: 'admin',
      query: AuditQuery,
      response: AuditPage,
      handle: ({ query }) => audit.page(query),
    }),
    route({
      method: 'GET',
      path: '/api/admin/people/departed',
      tag: 'Administration',
      summary: 'Lists people who were deleted from Keycloak and whose data has not been erased',
      needs: 'admin',
      response: DepartedList,
      handle: async () => ({ people: await records.departed() }),
    }),
  ];
}
