import { z } from 'zod';
import { text } from '../../../../core/src/api/input.ts';
import { CreatedKey, KeyList, KeyQuery, NewKey } from '../../../../core/src/api/schemas/account.ts';
import { type Route, route } from '../../http/route.ts';
import { Keys } from '../credentials/keys.ts';
import type { RouteParts } from './parts.ts';

const params = z.object({ id: text(64) });

export function keyRoutes({ db, audit, notices, callers }: RouteParts): Route[] {
  const keys = new Keys(db, audit, notices);
  return [
    route({
      method: 'POST',
      path: '/api/keys',
      tag: 'Account',
      summary: "Creates an API key with some of the caller's rights",
      needs: 'keys',
      credentials: ['bearer'],
      body: NewKey,
      status: 201,
      response: CreatedKey,
      handle: ({ principal, body }) => keys.create(callers.admissionOf(principal), body),
    }),
    route({
      method: 'GET',
      path: '/api/keys',
      tag: 'Account',
      summary: "Lists the caller's API keys",
      needs: 'keys',
      query: KeyQuery,
      response: KeyList,
      handle: ({ principal, query }) => keys.list(principal.person.id, query),
    }),
    route({
      method: 'DELETE',
      path: '/api/keys/{id}',
      tag: 'Account',
      summary: "Revokes one of the caller's API keys",
      needs: 'keys',
      params,
      handle: ({ principal, params }) => keys.revoke(principal, principal.person.id, params.id),
    }),
    route({
      method: 'GET',
      path: '/api/admin/keys',
      tag: 'Administration',
      summary: "Lists everyone's API keys",
      needs: 'admin',
      query: KeyQuery,
      response: KeyList,
      handle: ({ query }) => keys.list(null, query),
    }),
    route({
      method: 'DELETE',
      path: '/api/admin/keys/{id}',
      tag: 'Administration',
      summary: "Revokes anyone's API key",
      needs: 'admin',
      params,
      handle: ({ principal, params }) => keys.revoke(principal, null, params.id),
    }),
  ];
}
