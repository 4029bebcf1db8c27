import { createHash } from 'node:crypto';
import type { z } from 'zod';
import type { IdempotencyHeaders } from '../../../core/src/api/input.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { MessagePage, MessageQuery, NewMessage } from '../../../core/src/api/schemas/chat.ts';
import { approveText, declineText, firstSuggestions } from '../agent/suggestions.ts';
import { type Route, route } from '../http/route.ts';
import { translatorFor } from '../lib/i18n.ts';
import { findProposingTurn } from './confirmations.ts';
import type { ChatDeps } from './deps.ts';
import { toMessages } from './present.ts';
import { recoverAbandonedTurns } from './recovery.ts';
import { runTurn, type TurnRequest } from './run-turn.ts';
import { streamTurn } from './stream-route.ts';

function toRequest(principal: Principal, body: NewMessage, headers: z.output<typeof IdempotencyHeaders>): TurnRequest {
  const { message, fileIds } = body;
  const threadId = body.threadId ?? undefined;
  const key = headers['idempotency-key'];
  if (!key) return { principal, message, threadId, fileIds };
  const fingerprint = createHash('sha256')
    .update(JSON.stringify([threadId, message, ...(fileIds ?? [])]))
    .digest('base64url');
  return { principal, message, threadId, fileIds, idempotency: { key, fingerprint } };
}

/** Turn n holds messages 2n and 2n + 1, so any page is a cheap range query. */
async function readHistory(
  principal: Principal,
  threadId: string,
  { page, pageSize, sortOrder }: MessageQuery,
  deps: ChatDeps,
): Promise<MessagePage> {
  await recoverAbandonedTurns(principal, deps);
  const { messageCount: totalCount } = await deps.threads.get(principal.person.id, threadId);
  const offset = (page - 1) * pageSize;
  const first = sortOrder === 'asc' ? offset : Math.max(totalCount - offset - pageSize, 0);
  const end = sortOrder === 'asc' ? Math.min(offset + pageSize, totalCount) : totalCount - offset;

  const rows = first < end ? await deps.turns.between(threadId, Math.floor(first / 2), Math.ceil(end / 2)) : [];
  const messages = (await toMessages(rows, principal, deps)).slice(first % 2, (first % 2) + end - first);
  if (sortOrder === 'desc') messages.reverse();
  return { threadId, messages, totalCount, page, pageSize, hasMore: offset + pageSize < totalCount };
}

export function chatRoutes(deps: ChatDeps): Route[] {
  const { model, threads, usage, directory } = deps;
  return [
    route('POST /api/Chat/send', ({ principal, body, headers }) => runTurn(toRequest(principal, body, headers), deps)),
    route('POST /api/Chat/stream', ({ ctx, principal, body, headers }) =>
      streamTurn(ctx, toRequest(principal, body, headers), deps),
    ),
    route('POST /api/Chat/confirmations/{id}', async ({ principal, params, body }) => {
      const { thread_id: threadId } = await findProposingTurn(principal.person.id, params.id, deps);
      const decision = { confirmationId: params.id, ...body };
      const t = translatorFor(principal.person.locale);
      return runTurn({ principal, threadId, message: t(body.approve ? approveText : declineText), decision }, deps);
    }),
    route('POST /api/Chat/files', ({ principal, query, bytes }) =>
      deps.files.add(principal.person.id, query.filename, bytes),
    ),
    route('GET /api/Chat/assistant', ({ principal }) => ({
      kind: model.kind,
      name: model.name,
      suggestions: firstSuggestions(principal),
    })),
    route('GET /api/admin/usage', ({ query }) => usage.report(query.days, directory)),

    route('POST /api/Chat/threads', async ({ principal }) => {
      const { id, createdAt } = await threads.create(principal.person.id);
      return { threadId: id, createdAt };
    }),
    route('GET /api/Chat/threads', async ({ principal, query }) => {
      await recoverAbandonedTurns(principal, deps);
      return threads.list(principal.person.id, query);
    }),
    route('GET /api/Chat/threads/{id}', ({ principal, params }) => threads.get(principal.person.id, params.id)),
    route('PATCH /api/Chat/threads/{id}', ({ principal, params, body }) =>
      threads.change(principal.person.id, params.id, body),
    ),
    route('DELETE /api/Chat/threads/{id}', ({ principal, params }) => threads.remove(principal.person.id, params.id)),
    route('GET /api/Chat/threads/{id}/messages', ({ principal, params, query }) =>
      readHistory(principal, params.id, query, deps),
    ),
  ];
}
