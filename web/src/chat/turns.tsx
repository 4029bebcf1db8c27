import { useQueryClient } from '@tanstack/react-query';
import { createContext, type ReactNode, useState } from 'react';
import { useMe } from '../api/me.ts';
import { tasksKey } from '../api/query-client.ts';
import { useApi } from '../api/use-api.ts';
import { editDraft } from '../auth/use-draft.ts';
import { useProvided } from '../ui/use-provided.ts';
import { addToHistory, historyKey } from './history.ts';
import { type Progress, runTurn, working } from './run-turn.ts';
import { draftName, type ThreadId, threadsKey } from './threads.ts';

/** A message whose reply is on its way, or has failed. */
export interface Turn extends Progress {
  idempotencyKey: string;
  message: string;
  /** The conversation that it was sent to, where `threadId` is the one that it is in now. */
  sentTo: ThreadId;
  failure?: { reason: string; isHandedBack: boolean };
  stop(): void;
}

interface Turns {
  turns: readonly Turn[];
  send(threadId: ThreadId, message: string, onNewThread: (threadId: string) => void): Promise<void>;
}

const TurnsContext = createContext<Turns | null>(null);

export function useTurns(): Turns {
  return useProvided(TurnsContext);
}

/** Sits above the screens, so that a reply goes on arriving while the person looks elsewhere. */
export function TurnProvider({ children }: { children: ReactNode }): ReactNode {
  const api = useApi();
  const queryClient = useQueryClient();
  const { id: personId } = useMe();
  const [turns, setTurns] = useState<readonly Turn[]>([]);

  function carryDraftOver(threadId: string): void {
    editDraft(personId, draftName(undefined), (typedSince) => {
      editDraft(personId, draftName(threadId), () => typedSince);
      return '';
    });
  }

  async function send(sentTo: ThreadId, message: string, onNewThread: (threadId: string) => void): Promise<void> {
    // The same key again, in case a message that seemed lost was acted on after all.
    const lost = turns.find((turn) => turn.failure?.isHandedBack && turn.sentTo === sentTo && turn.message === message);
    const idempotencyKey = lost?.idempotencyKey ?? crypto.randomUUID();
    const stopping = new AbortController();
    let turn: Turn = {
      idempotencyKey,
      message,
      sentTo,
      threadId: sentTo,
      text: '',
      activity: working,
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
    const body = { message, threadId: sentTo };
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
        createdAt: reply.createdAt,
        metadata: null,
      } as const;
      addToHistory(queryClient, turn.threadId, [sent, reply]);
    }
    if (!isStored)
      editDraft(personId, draftName(turn.threadId), (typed) => [message, typed].filter(Boolean).join('\n'));
    show(failure ? { ...turn, failure: { reason: failure, isHandedBack: !isStored } } : null);
    if (!turn.replyId) return;
    queryClient.invalidateQueries({ queryKey: tasksKey });
    queryClient.invalidateQueries({ queryKey: threadsKey });
  }

  return <TurnsContext value={{ turns, send }}>{children}</TurnsContext>;
}
