import { type Route, route } from '../../http/route.ts';
import { Keys } from '../credentials/keys.ts';
import type { RouteParts } from './parts.ts';

export function keyRoutes({ db, audit, notices, callers }: RouteParts): Route[] {
  const keys = new Keys(db, audit, notices);
  return [
    route('POST /api/keys', ({ principal, body }) => keys.create(callers.admissionOf(principal), body)),
    route('GET /api/keys', ({ principal, query }) => keys.list(principal.person.id, query)),
    route('DELETE /api/keys/{id}', ({ principal, params }) => keys.revoke(principal, principal.person.id, params.id)),
    route('GET /api/admin/keys', ({ query }) => keys.list(null, query)),
    route('DELETE /api/admin/keys/{id}', ({ principal, params }) => keys.revoke(principal, null, params.id)),
  ];
}
