import { CreatedFeed, FeedStatus } from '../../../../core/src/api/schemas/account.ts';
import { type Route, route } from '../../http/route.ts';
import { issueSecret } from '../credentials/secrets.ts';
import { feedPath } from '../names.ts';
import { requireRight } from '../policy.ts';
import type { IdentityDb } from '../tables.ts';
import type { RouteParts } from './parts.ts';

async function removeFeed(db: IdentityDb, personId: string): Promise<boolean> {
  const removal = db.deleteFrom('credentials').where('person_id', '=', personId).where('kind', '=', 'feed');
  return (await removal.executeTakeFirstOrThrow()).numDeletedRows > 0n;
}

export function feedRoutes({ publicUrl, db, audit, notices, callers }: RouteParts): Route[] {
  const common = { path: '/api/feed', tag: 'Account', needs: 'keys' } as const;
  return [
    route({
      ...common,
      method: 'GET',
      summary: 'Says whether the caller has a calendar feed address, and when it was last used',
      response: FeedStatus,
      async handle({ principal }) {
        const feed = await db
          .selectFrom('credentials')
          .select(['created_at as createdAt', 'last_used_at as lastUsedAt'])
          .where('person_id', '=', principal.person.id)
          .where('kind', '=', 'feed')
          .executeTakeFirst();
        return { feed: feed ?? null };
      },
    }),
    route({
      ...common,
      method: 'POST',
      summary: 'Creates a secret address for the calendar feed, in place of any earlier one',
      credentials: ['bearer'],
      status: 201,
      response: CreatedFeed,
      async handle({ principal }) {
        requireRight(principal, 'tasks:read');
        const { id } = principal.person;
        const { secret, credential } = await db.transaction().execute(async (transaction) => {
          // Two requests at once take turns.
          await transaction.selectFrom('people').select('id').where('id', '=', id).forUpdate().execute();
          await removeFeed(transaction, id);
          return issueSecret(transaction, callers.admissionOf(principal), { kind: 'feed', scopes: ['tasks:read'] });
        });
        await notices.forget(id);
        await audit.recordBy(principal, 'feed.created', 'Calendar feed');
        const url = publicUrl + feedPath.replace('{secret}', secret);
        return { url, createdAt: credential.created_at, lastUsedAt: null };
      },
    }),
    route({
      ...common,
      method: 'DELETE',
      summary: "Revokes the calendar feed's secret address",
      async handle({ principal }) {
        if (!(await removeFeed(db, principal.person.id))) return;
        await notices.forget(principal.person.id);
        await audit.recordBy(principal, 'feed.revoked', 'Calendar feed');
      },
    }),
  ];
}
