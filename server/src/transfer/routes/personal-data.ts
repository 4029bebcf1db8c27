import { Readable } from 'node:stream';
import { z } from 'zod';
import { AppError, notFound } from '../../../../core/src/api/errors.ts';
import { type Route, route } from '../../http/route.ts';
import type { Audit } from '../../identity/audit.ts';
import { requireRight } from '../../identity/policy.ts';
import { erasePersonalData, type Holders, personalArchive } from '../personal-data.ts';

const tag = 'Personal data';

export function personalDataRoutes(holders: Holders, audit: Audit): Route[] {
  // These reach conversations and keys as well as tasks, so a token for tasks alone, such as an MCP client's, will not do.
  const own = { path: '/api/me/data', tag, needs: 'keys', credentials: ['bearer'] } as const;
  return [
    route({
      ...own,
      method: 'GET',
      summary: 'Download all your data as a zip',
      produces: ['application/zip'],
      async handle({ ctx, principal }) {
        requireRight(principal, 'tasks:read');
        requireRight(principal, 'chat');
        // Once the zip has begun, a tasks database that is down can only cut it short.
        await holders.tasks.projects(principal);
        ctx.attachment(`remit-data-${Temporal.Now.plainDateISO(principal.person.timeZone)}.zip`);
        ctx.body = Readable.from(personalArchive(holders, principal), { objectMode: false });
      },
    }),
    route({
      ...own,
      method: 'DELETE',
      summary: 'Delete your personal tasks, conversations, notifications and keys for good',
      async handle({ principal }) {
        requireRight(principal, 'chat');
        // Someone whose role only reads may still erase what is theirs, but a token cut down to reading may not.
        const mayWrite = principal.roles.some((role) => role === 'member' || role === 'admin');
        requireRight(principal, mayWrite ? 'tasks:write' : 'tasks:read');
        await erasePersonalData(holders, principal.person.id);
      },
    }),
    route({
      method: 'DELETE',
      path: '/api/admin/people/{id}/data',
      tag,
      summary: 'Erase the personal data of someone who was removed from Keycloak',
      needs: 'admin',
      params: z.object({ id: z.uuid().toLowerCase() }),
      async handle({ principal, params: { id } }) {
        const status = await holders.records.status(id);
        if (status === 'unknown') throw notFound('Person', id);
        if (status !== 'gone') {
          throw new AppError(
            'conflict',
            'PersonStillActive',
            'This person still exists in Keycloak. Delete them there first.',
          );
        }
        await erasePersonalData(holders, id);
        await audit.recordBy(principal, 'admin.action', `Erased the data of person ${id}`);
      },
    }),
  ];
}
