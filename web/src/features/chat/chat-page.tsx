import { type ReactNode, useEffect, useState } from 'react';
import { Navigate, useLocation, useNavigate, useParams } from 'react-router';
import { useThread } from '../../data/chat/threads.ts';
import { useCan } from '../../data/me.ts';
import { Badge } from '../../ui/badge.tsx';
import { t } from '../../ui/i18n.ts';
import { PageHeader } from '../../ui/page-header.tsx';
import { Conversation } from './conversation.tsx';
import { ThreadMenu } from './thread-menu.tsx';
import { chatPath, titleOf, useLatestThreadId } from './threads.ts';

export function ChatPage(): ReactNode {
  return useCan('chat') ? <OpenChat /> : <Navigate to="/today" replace />;
}

function OpenChat(): ReactNode {
  const navigate = useNavigate();
  const { key: visit } = useLocation();
  // The URL changes a render after a new conversation gets its id, so the id is held here meanwhile.
  const [started, setStarted] = useState<{ visit: string; threadId: string }>();
  const threadId = useParams().threadId ?? (started?.visit === visit ? started.threadId : undefined);

  const { data: thread, error } = useThread(threadId);
  const [, setLatestThreadId] = useLatestThreadId();
  useEffect(() => setLatestThreadId(thread?.id), [thread?.id, setLatestThreadId]);

  function adopt(newThreadId: string): void {
    setStarted({ visit, threadId: newThreadId });
    navigate(chatPath(newThreadId), { replace: true });
  }

  return (
    <>
      <PageHeader title={error && !thread ? t('Chat') : titleOf(thread)}>
        {thread?.isActive === false && <Badge>{t('Archived')}</Badge>}
        {thread && <ThreadMenu thread={thread} label={t('Conversation options')} />}
      </PageHeader>
      <Conversation threadId={threadId} onNewThread={adopt} focusKey={visit} showsToday />
    </>
  );
}
