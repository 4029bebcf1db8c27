import { type Route, route } from '../../http/route.ts';
import { Keys } from '../credentials/keys.ts';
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
