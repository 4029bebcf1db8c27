import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useState } from 'react';
import type { ChatFile } from '../../../../core/src/api/schemas/chat.ts';
import { useProvided } from '../../ui/use-provided.ts';
import { useApi } from '../api/queries.ts';
import { chatDraftName, editDraft } from '../drafts.ts';
import { useRefetchTasks } from '../live-updates.ts';
import { useMe } from '../me.ts';
import { addToHistory } from './messages.ts';
import { defaultActivity, type Progress, runTurn } from './run-turn.ts';
import { historyKey, type ThreadId, threadsKey } from './threads.ts';

/** A sent message whose reply is streaming, or has failed. */
export interface Turn extends Progress {
  idempotencyKey: string;
  message: string;
  files: ChatFile[];
  /** The conversation's id when the message was sent. Unlike `threadId`, it stays undefined for a new one. */
  sentTo: ThreadId;
  failure?: { reason: string; isBackInDraft: boolean };
  stop(): void;
}

type Draft = Pick<Turn, 'message' | 'files'>;

interface Turns {
  turns: readonly Turn[];
  send(threadId: ThreadId, draft: Draft, onNewThread: (threadId: string) => void): Promise<void>;
}

const TurnsContext = createContext<Turns | null>(null);

export function useTurns(): Turns {
  return useProvided(TurnsContext);
}

/** Mounted above the router, so that a reply keeps streaming during navigation. */
export function TurnProvider({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const queryClient = useQueryClient();
  const refetchTasks = useRefetchTasks();
  const { id: personId } = useMe();
  const [turns, setTurns] = useState<readonly Turn[]>([]);

  function carryDraftOver(threadId: string): void {
    editDraft(personId, chatDraftName(undefined), (typedSince) => {
      editDraft(personId, chatDraftName(threadId), () => typedSince);
      return '';
    });
  }

  async function send(
    sentTo: ThreadId,
    { message, files }: Draft,
    onNewThread: (threadId: string) => void,
  ): Promise<void> {
    // A retry reuses its idempotency key, in case the server did act on the first attempt.
    const lost = turns.find(
      (turn) => turn.failure?.isBackInDraft && turn.sentTo === sentTo && turn.message === message,
    );
    const idempotencyKey = lost?.idempotencyKey ?? crypto.randomUUID();
    const stopping = new AbortController();
    let turn: Turn = {
      idempotencyKey,
      message,
      files,
      sentTo,
      threadId: sentTo,
      text: '',
      activity: defaultActivity,
      stop: () => stopping.abort(),
    };

    function show(next: Turn | null): void {
      const { threadId } = turn;
      setTurns((all) => [...all.filter((other) => other.threadId !== threadId), ...(next ? [next] : [])]);
      turn = next ?? turn;
    }
    function onProgress(progress: Progress): void {
      if (!turn.threadId && progress.threadId) {
        addToHistory(queryClient, progress.threadId, []);
        carryDraftOver(progress.threadId);
        onNewThread(progress.threadId);
        queryClient.invalidateQueries({ queryKey: threadsKey });
      }
      show({ ...turn, ...progress });
    }

    show(turn);
    await queryClient.cancelQueries({ queryKey: historyKey(sentTo) });
    const body = { message, threadId: sentTo, fileIds: files.map(({ id }) => id) };
    const { isStored, reply, failure } = await runTurn(api, {
      body,
      idempotencyKey,
      signal: stopping.signal,
      onProgress,
    });

    if (reply && turn.threadId) {
      const sent = {
        id: idempotencyKey,
        role: 'user',
        content: message,
        files,
        createdAt: reply.createdAt,
        metadata: null,
      } as const;
      addToHistory(queryClient, turn.threadId, [sent, reply]);
    }
    if (!isStored)
      editDraft(personId, chatDraftName(turn.threadId), (typed) => [message, typed].filter(Boolean).join('\n'));
    show(failure ? { ...turn, failure: { reason: failure, isBackInDraft: !isStored } } : null);
    if (!turn.replyId) return;
    refetchTasks();
    queryClient.invalidateQueries({ queryKey: threadsKey });
  }

  return <TurnsContext value={{ turns, send }}>{children}</TurnsContext>;
}
