import { Maximize2, SquarePen, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useNavigate } from 'react-router';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { Conversation } from './conversation.tsx';
import { chatPath, useLatestThreadId } from './threads.ts';

interface ChatPanelProps {
  /** Only then does it take the focus. A panel left open from earlier does not. */
  wasJustOpened: boolean;
  onClose(): void;
}

export function ChatPanel({ wasJustOpened, onClose }: ChatPanelProps): ReactNode {
  const navigate = useNavigate();
  const [threadId, setThreadId] = useLatestThreadId();
  const [focusKey, setFocusKey] = useState(wasJustOpened ? 'opened' : undefined);

  function startNewChat(): void {
    setThreadId(undefined);
    setFocusKey(crypto.randomUUID());
  }

  return (
    <aside aria-label={t('Chat')} className="@container flex w-100 shrink-0 flex-col border-s">
      <div className="flex h-13 shrink-0 items-center gap-0.5 border-b ps-4 pe-2">
        <h2 className="grow text-[15px] font-semibold">{t('Chat')}</h2>
        <IconButton icon={SquarePen} label={t('New chat')} onPress={startNewChat} />
        <IconButton icon={Maximize2} label={t('Open as a page')} onPress={() => navigate(chatPath(threadId))} />
        <IconButton icon={X} label={t('Close the chat')} keys="$mod+j" onPress={onClose} />
      </div>
      <Conversation threadId={threadId} onNewThread={setThreadId} focusKey={focusKey} />
    </aside>
  );
}
