import { type Route, route } from '../../http/route.ts';
import { Keys } from '../credentials/keys.ts';
import { issueSecret } from '../credentials/secrets.ts';
import { feedPath } from '../names.ts';
import { requireRight } from '../policy.ts';
import type { IdentityDb } from '../tables.ts';
import type { RouteDeps } from './deps.ts';

export function keyRoutes({ db, audit, invalidations, authenticator }: RouteDeps): Route[] {
  const keys = new Keys(db, audit, invalidations);
  return [
    route('POST /api/keys', ({ principal, body }) => keys.create(authenticator.resultFor(principal), body)),
    route('GET /api/keys', ({ principal, query }) => keys.list(principal.person.id, query)),
    route('DELETE /api/keys/{id}', ({ principal, params }) => keys.revoke(principal, principal.person.id, params.id)),
    route('GET /api/admin/keys', ({ query }) => keys.list(null, query)),
    route('DELETE /api/admin/keys/{id}', ({ principal, params }) => keys.revoke(principal, null, params.id)),
  ];
}

async function removeFeed(db: IdentityDb, personId: string): Promise<boolean> {
  const removal = db.deleteFrom('credentials').where('person_id', '=', personId).where('kind', '=', 'feed');
  return (await removal.executeTakeFirstOrThrow()).numDeletedRows > 0n;
}

export function feedRoutes({ publicUrl, db, audit, invalidations, authenticator }: RouteDeps): Route[] {
  return [
    route('GET /api/feed', async ({ principal }) => {
      const feed = await db
        .selectFrom('credentials')
        .select(['created_at as createdAt', 'last_used_at as lastUsedAt'])
        .where('person_id', '=', principal.person.id)
        .where('kind', '=', 'feed')
        .executeTakeFirst();
      return { feed: feed ?? null };
    }),
    route('POST /api/feed', async ({ principal }) => {
      requireRight(principal, 'tasks:read');
      const { id } = principal.person;
      const { secret, credential } = await db.transaction().execute(async (transaction) => {
        // The row lock serializes concurrent requests.
        await transaction.selectFrom('people').select('id').where('id', '=', id).forUpdate().execute();
        await removeFeed(transaction, id);
        return issueSecret(transaction, authenticator.resultFor(principal), { kind: 'feed', scopes: ['tasks:read'] });
      });
      await invalidations.invalidate(id);
      await audit.recordBy(principal, 'feed.created', 'Calendar feed');
      const url = publicUrl + feedPath.replace('{secret}', secret);
      return { url, createdAt: credential.created_at, lastUsedAt: null };
    }),
    route('DELETE /api/feed', async ({ principal }) => {
      if (!(await removeFeed(db, principal.person.id))) return;
      await invalidations.invalidate(principal.person.id);
      await audit.recordBy(principal, 'feed.revoked', 'Calendar feed');
    }),
  ];
}
