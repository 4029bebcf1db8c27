import { type Route, route } from '../http/route.ts';
import { readHistory } from './history.ts';
import type { ChatParts } from './parts.ts';
import { repairAbandoned } from './repair.ts';

export function threadRoutes(parts: ChatParts): Route[] {
  const { threads } = parts;
  return [
    route('POST /api/Chat/threads', async ({ principal }) => {
      const { id, createdAt } = await threads.create(principal.person.id);
      return { threadId: id, createdAt };
    }),
    route('GET /api/Chat/threads', async ({ principal, query }) => {
      await repairAbandoned(principal, parts);
      return threads.list(principal.person.id, query);
    }),
    route('GET /api/Chat/threads/{id}', ({ principal, params }) => threads.get(principal.person.id, params.id)),
    route('PATCH /api/Chat/threads/{id}', ({ principal, params, body }) =>
      threads.change(principal.person.id, params.id, body),
    ),
    route('DELETE /api/Chat/threads/{id}', ({ principal, params }) => threads.remove(principal.person.id, params.id)),
    route('GET /api/Chat/threads/{id}/messages', ({ principal, params, query }) =>
      readHistory(principal, params.id, query, parts),
    ),
  ];
}
