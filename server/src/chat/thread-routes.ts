import { z } from 'zod';
import { Instant } from '../../../core/src/api/input.ts';
import {
  MessagePage,
  MessageQuery,
  Thread,
  ThreadPage,
  ThreadPatch,
  ThreadQuery,
  Uuid,
} from '../../../core/src/api/schemas/chat.ts';
import { type Route, route } from '../http/route.ts';
import { readHistory } from './history.ts';
import type { ChatParts } from './parts.ts';
import { repairAbandoned } from './repair.ts';

const params = z.object({ id: Uuid });

export function threadRoutes(parts: ChatParts): Route[] {
  const { threads } = parts;
  return [
    route({
      method: 'POST',
      path: '/api/Chat/threads',
      tag: 'Chat',
      summary: 'Start an empty thread',
      needs: 'chat',
      response: z.object({ threadId: z.uuid(), createdAt: Instant }),
      async handle({ principal }) {
        const { id, createdAt } = await threads.create(principal.person.id);
        return { threadId: id, createdAt };
      },
    }),
    route({
      method: 'GET',
      path: '/api/Chat/threads',
      tag: 'Chat',
      summary: 'List or search your threads',
      needs: 'chat',
      query: ThreadQuery,
      response: ThreadPage,
      async handle({ principal, query }) {
        await repairAbandoned(principal, parts);
        return threads.list(principal.person.id, query);
      },
    }),
    route({
      method: 'GET',
      path: '/api/Chat/threads/{id}',
      tag: 'Chat',
      summary: 'Read a thread',
      needs: 'chat',
      params,
      response: Thread,
      handle: ({ principal, params }) => threads.get(principal.person.id, params.id),
    }),
    route({
      method: 'PATCH',
      path: '/api/Chat/threads/{id}',
      tag: 'Chat',
      summary: 'Rename or archive a thread',
      needs: 'chat',
      params,
      body: ThreadPatch,
      response: Thread,
      handle: ({ principal, params, body }) => threads.change(principal.person.id, params.id, body),
    }),
    route({
      method: 'DELETE',
      path: '/api/Chat/threads/{id}',
      tag: 'Chat',
      summary: 'Delete a thread for good; the tasks that it changed stay as they are',
      needs: 'chat',
      params,
      handle: ({ principal, params }) => threads.remove(principal.person.id, params.id),
    }),
    route({
      method: 'GET',
      path: '/api/Chat/threads/{id}/messages',
      tag: 'Chat',
      summary: "Read a thread's messages",
      needs: 'chat',
      params,
      query: MessageQuery,
      response: MessagePage,
      handle: ({ principal, params, query }) => readHistory(principal, params.id, query, parts),
    }),
  ];
}
