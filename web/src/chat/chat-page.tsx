import { useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useState } from 'react';
import { Navigate, useLocation, useNavigate, useParams } from 'react-router';
import type { Thread } from '../../../core/src/api/schemas/chat.ts';
import { useCan } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { Badge } from '../ui/badge.tsx';
import { PageHeader } from '../ui/page-header.tsx';
import { Conversation } from './conversation.tsx';
import { ThreadMenu } from './thread-menu.tsx';
import { chatPath, threadsKey, titleOf, useLatestThreadId } from './threads.ts';

export function ChatPage(): ReactNode {
  return useCan('chat') ? <OpenChat /> : <Navigate to="/today" replace />;
}

function OpenChat(): ReactNode {
  const api = useApi();
  const navigate = useNavigate();
  const { key: visit } = useLocation();
  // The address follows a moment after a new conversation gets its id.
  const [started, setStarted] = useState<{ visit: string; threadId: string }>();
  const threadId = useParams().threadId ?? (started?.visit === visit ? started.threadId : undefined);

  const { data: thread, error } = useQuery({
    queryKey: [...threadsKey, 'one', threadId],
    queryFn: () => api.get<Thread>(`/api/Chat/threads/${encodeURIComponent(threadId ?? '')}`),
    enabled: threadId !== undefined,
  });
  const [, setLatestThreadId] = useLatestThreadId();
  useEffect(() => setLatestThreadId(thread?.id), [thread?.id, setLatestThreadId]);

  function adopt(newThreadId: string): void {
    setStarted({ visit, threadId: newThreadId });
    navigate(chatPath(newThreadId), { replace: true });
  }

  return (
    <>
      <PageHeader title={error && !thread ? 'Chat' : titleOf(thread)}>
        {thread?.isActive === false && <Badge>Archived</Badge>}
        {thread && <ThreadMenu thread={thread} label="Conversation options" />}
      </PageHeader>
      <Conversation threadId={threadId} onNewThread={adopt} visit={visit} showsToday />
    </>
  );
}
