import { useCallback } from 'react';
import type { Thread } from '../../../../core/src/api/schemas/chat.ts';
import type { ThreadId } from '../../data/chat/threads.ts';
import { useMe } from '../../data/me.ts';
import { t } from '../../ui/i18n.ts';
import { useStored } from '../../ui/use-stored.ts';

/** The API truncates the first message to this length for a title, without an ellipsis. */
const truncatedTitleLength = 50;

export function chatPath(threadId: ThreadId): string {
  return threadId ? `/chat/${threadId}` : '/';
}

export function titleOf(thread: Thread | undefined): string {
  const title = thread?.title || t('New chat');
  return [...title].length === truncatedTitleLength ? `${title}…` : title;
}

/** The conversation that this tab last showed. The side panel continues it. */
export function useLatestThreadId(): [ThreadId, (threadId: ThreadId) => void] {
  const [stored, setStored] = useStored(sessionStorage, `latest-thread:${useMe().id}`, '');
  return [stored || undefined, useCallback((threadId) => setStored(threadId ?? ''), [setStored])];
}
