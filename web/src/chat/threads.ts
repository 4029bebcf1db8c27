import { useCallback } from 'react';
import type { Thread } from '../../../core/src/api/schemas/chat.ts';
import { useMe } from '../api/me.ts';
import { useStored } from '../ui/use-stored.ts';

export const threadsKey = ['threads'] as const;

/** The API cuts a first message to this length for a title, often in the middle of a word, and leaves no mark. */
const cutTitleLength = 50;

/** A conversation has no id until its first message is on its way. */
export type ThreadId = string | undefined;

export function chatPath(threadId: ThreadId): string {
  return threadId ? `/chat/${threadId}` : '/';
}

export function draftName(threadId: ThreadId): string {
  return `chat:${threadId ?? 'new'}`;
}

export function titleOf(thread: Thread | undefined): string {
  const title = thread?.title || 'New chat';
  return [...title].length === cutTitleLength ? `${title}…` : title;
}

/** The conversation that this tab last showed, which carries on beside a list. */
export function useLatestThreadId(): [ThreadId, (threadId: ThreadId) => void] {
  const [stored, setStored] = useStored(sessionStorage, `latest-thread:${useMe().id}`, '');
  return [stored || undefined, useCallback((threadId) => setStored(threadId ?? ''), [setStored])];
}
