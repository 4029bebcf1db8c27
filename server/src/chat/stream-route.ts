import type { Context } from 'koa';
import type { ChatEvent } from '../../../core/src/api/schemas/chat.ts';
import { statuses } from '../http/errors.ts';
import { type EventStream, openEventStream } from '../http/event-stream.ts';
import { toAppError } from '../lib/errors.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { ChatDeps } from './deps.ts';
import { PartialTurnError, runTurn, type TurnRequest } from './run-turn.ts';

/** Streams a turn as AG-UI events. The stream opens when the turn starts, so earlier errors keep their status. */
export async function streamTurn(ctx: Context, request: TurnRequest, deps: ChatDeps): Promise<void> {
  const hangUp = new AbortController();
  if (ctx.res.destroyed) hangUp.abort();
  else ctx.res.once('close', () => hangUp.abort());

  let stream: EventStream | undefined;
  let messageId = '';
  let isTextOpen = false;
  // A provider's own ids may repeat from one step to the next.
  const callIds = new Map<object, string>();
  const idOf = (call: object): string => callIds.getOrInsert(call, `${messageId}-${callIds.size + 1}`);
  const send = (event: ChatEvent): void => stream?.send(event);

  const observer: Required<NonNullable<TurnRequest['observer']>> = {
    started(threadId, turnId) {
      stream = openEventStream(ctx);
      messageId = turnId;
      send({ type: 'RUN_STARTED', threadId, runId: turnId });
    },
    text(delta) {
      if (!isTextOpen) send({ type: 'TEXT_MESSAGE_START', messageId, role: 'assistant' });
      isTextOpen = true;
      send({ type: 'TEXT_MESSAGE_CONTENT', messageId, delta });
    },
    call(call) {
      const toolCallId = idOf(call);
      send({ type: 'TOOL_CALL_START', toolCallId, toolCallName: call.name, parentMessageId: messageId });
      send({ type: 'TOOL_CALL_ARGS', toolCallId, delta: JSON.stringify(call.arguments) });
      send({ type: 'TOOL_CALL_END', toolCallId });
    },
    specialist: (stepName, isWorking) => send({ type: isWorking ? 'STEP_STARTED' : 'STEP_FINISHED', stepName }),
    result(call) {
      const toolCallId = idOf(call);
      const content = JSON.stringify(call.result);
      send({ type: 'TOOL_CALL_RESULT', toolCallId, messageId: `${toolCallId}-result`, content, role: 'tool' });
    },
  };

  try {
    const reply = await runTurn({ ...request, observer, stop: hangUp.signal }, deps);
    const isReplay = !stream;
    if (isReplay) {
      observer.started(reply.threadId, reply.messageId);
      observer.text(reply.message);
    }
    send({ type: 'TEXT_MESSAGE_END', messageId });
    send({ type: 'RUN_FINISHED', threadId: reply.threadId, runId: messageId, result: reply });
  } catch (error) {
    const failure = toAppError(error);
    const { kind, code, message } = failure;
    const { localizedMessage } = failure.bodyIn(translatorFor(request.principal.person.locale));
    if (isTextOpen) send({ type: 'TEXT_MESSAGE_END', messageId });
    send({
      type: 'RUN_ERROR',
      code,
      message,
      metadata: { status: statuses[kind], stored: error instanceof PartialTurnError, localizedMessage },
    });
    // Rethrown for the request log, and for the response if the stream never opened.
    throw error;
  } finally {
    stream?.close();
  }
}
