import { createHash } from 'node:crypto';
import { z } from 'zod';
import { IdempotencyHeaders, integerParameter } from '../../../core/src/api/input.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import { Assistant, NewMessage, Reply, Usage, Uuid } from '../../../core/src/api/schemas/chat.ts';
import { approval, firstSuggestions, refusal } from '../agent/suggestions.ts';
import { type Route, route } from '../http/route.ts';
import { findAsking } from './confirmations.ts';
import type { ChatParts } from './parts.ts';
import { streamTurn } from './stream.ts';
import { type TurnRequest, takeTurn } from './take-turn.ts';

function toRequest(principal: Principal, body: NewMessage, headers: z.output<typeof IdempotencyHeaders>): TurnRequest {
  const { message } = body;
  const threadId = body.threadId ?? undefined;
  const key = headers['idempotency-key'];
  if (!key) return { principal, message, threadId };
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([threadId, message]))
    .digest('base64url');
  return { principal, message, threadId, idempotency: { key, fingerprint } };
}

export function turnRoutes(parts: ChatParts): Route[] {
  const { model, usage, directory } = parts;
  return [
    route({
      method: 'POST',
      path: '/api/Chat/send',
      tag: 'Chat',
      summary: 'Send a message and wait for the reply',
      needs: 'chat',
      headers: IdempotencyHeaders,
      body: NewMessage,
      response: Reply,
      handle: ({ principal, body, headers }) => takeTurn(toRequest(principal, body, headers), parts),
    }),
    route({
      method: 'POST',
      path: '/api/Chat/stream',
      tag: 'Chat',
      summary: 'Send a message and follow the turn as AG-UI events; hanging up stops it',
      needs: 'chat',
      headers: IdempotencyHeaders,
      body: NewMessage,
      produces: ['text/event-stream'],
      handle: ({ ctx, principal, body, headers }) => streamTurn(ctx, toRequest(principal, body, headers), parts),
    }),
    route({
      method: 'POST',
      path: '/api/Chat/confirmations/{id}',
      tag: 'Chat',
      summary: 'Approve or decline what the assistant asked about',
      needs: 'chat',
      params: z.object({ id: Uuid }),
      body: z.object({ approve: z.boolean() }),
      response: Reply,
      async handle({ principal, params, body: { approve } }) {
        const { thread_id: threadId } = await findAsking(principal.person.id, params.id, parts);
        const decision = { confirmationId: params.id, approve };
        return takeTurn({ principal, threadId, message: approve ? approval : refusal, decision }, parts);
      },
    }),
    route({
      method: 'GET',
      path: '/api/Chat/assistant',
      tag: 'Chat',
      summary: 'Whether a model or the built-in interpreter answers',
      needs: 'chat',
      response: Assistant,
      handle: ({ principal }) => ({ kind: model.kind, name: model.name, suggestions: firstSuggestions(principal) }),
    }),
    route({
      method: 'GET',
      path: '/api/admin/usage',
      tag: 'Administration',
      summary: 'Turns and tokens, by day and by person',
      needs: 'admin',
      query: z.object({ days: integerParameter(1, 366).default(30) }),
      response: Usage,
      handle: ({ query }) => usage.report(query.days, directory),
    }),
  ];
}
