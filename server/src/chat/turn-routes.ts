import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type { IdempotencyHeaders } from '../../../core/src/api/input.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { NewMessage } from '../../../core/src/api/schemas/chat.ts';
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
    route('POST /api/Chat/send', ({ principal, body, headers }) =>
      takeTurn(toRequest(principal, body, headers), parts),
    ),
    route('POST /api/Chat/stream', ({ ctx, principal, body, headers }) =>
      streamTurn(ctx, toRequest(principal, body, headers), parts),
    ),
    route('POST /api/Chat/confirmations/{id}', async ({ principal, params, body: { approve } }) => {
      const { thread_id: threadId } = await findAsking(principal.person.id, params.id, parts);
      const decision = { confirmationId: params.id, approve };
      return takeTurn({ principal, threadId, message: approve ? approval : refusal, decision }, parts);
    }),
    route('GET /api/Chat/assistant', ({ principal }) => ({
      kind: model.kind,
      name: model.name,
      suggestions: firstSuggestions(principal),
    })),
    route('GET /api/admin/usage', ({ query }) => usage.report(query.days, directory)),
  ];
}
