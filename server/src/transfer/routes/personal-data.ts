import { Readable } from 'node:stream';
import { AppError, notFound } from '../../../../core/src/api/errors.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { type Route, route } from '../../http/route.ts';
import type { Audit } from '../../identity/audit.ts';
import { requireRight } from '../../identity/policy.ts';
import { erasePersonalData, type PersonalDataStores, personalArchive } from '../personal-data.ts';

export function personalDataRoutes(stores: PersonalDataStores, audit: Audit): Route[] {
  return [
    route('GET /api/me/data', async ({ ctx, principal }) => {
      requireRight(principal, 'tasks:read');
      requireRight(principal, 'chat');
      // Fail now if the tasks database is down, since a zip that has begun can only be truncated.
      await stores.tasks.projects(principal);
      ctx.attachment(`remit-data-${Temporal.Now.plainDateISO(principal.person.timeZone)}.zip`);
      ctx.body = Readable.from(personalArchive(stores, principal), { objectMode: false });
    }),
    route('DELETE /api/me/data', async ({ principal }) => {
      requireRight(principal, 'chat');
      // A viewer may erase their own data, but a member's read-only token may not.
      const mayWrite = principal.roles.some((role) => role === 'member' || role === 'admin');
      requireRight(principal, mayWrite ? 'tasks:write' : 'tasks:read');
      await erasePersonalData(stores, principal.person.id);
    }),
    route('DELETE /api/admin/people/{id}/data', async ({ principal, params: { id } }) => {
      const status = await stores.identity.status(id);
      if (status === 'unknown') throw notFound('Person', id);
      if (status !== 'gone') {
        throw new AppError(
          'conflict',
          'PersonStillActive',
          msg('This person still exists in Keycloak. Delete them there first.'),
        );
      }
      await erasePersonalData(stores, id);
      await audit.recordBy(principal, 'admin.action', `Erased the data of person ${id}`);
    }),
  ];
}
