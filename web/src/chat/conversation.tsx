import { ArrowDown, MessageCircleOff } from 'lucide-react';
import { type ReactNode, useEffect, useLayoutEffect, useRef } from 'react';
import { useStickToBottom } from 'use-stick-to-bottom';
import { ApiError } from '../api/api-error.ts';
import { useDraft } from '../auth/use-draft.ts';
import { IconButton, LinkButton } from '../ui/button.tsx';
import { EmptyState, LoadFailure } from '../ui/empty-state.tsx';
import { Markdown } from '../ui/markdown.tsx';
import { Spinner } from '../ui/spinner.tsx';
import { Composer } from './composer.tsx';
import { useHistory } from './history.ts';
import { draftName, type ThreadId } from './threads.ts';
import { Transcript } from './transcript.tsx';
import { TurnFailure } from './turn-failure.tsx';
import { useTurns } from './turns.tsx';
import { Welcome } from './welcome.tsx';

interface ConversationProps {
  threadId: ThreadId;
  onNewThread(threadId: string): void;
  /** The message box takes the focus when this is given, and again whenever it changes. */
  visit?: string;
  showsToday?: boolean;
}

export function Conversation({ threadId, onNewThread, visit, showsToday }: ConversationProps): ReactNode {
  const { turns, send } = useTurns();
  const turn = turns.find((candidate) => candidate.threadId === threadId);
  const running = turn?.failure ? undefined : turn;
  const history = useHistory(threadId, running !== undefined);
  const [draft, setDraft] = useDraft(draftName(threadId));
  const box = useRef<HTMLTextAreaElement>(null);
  const { scrollRef, contentRef, isAtBottom, scrollToBottom } = useStickToBottom({
    initial: 'instant',
    resize: 'instant',
  });

  // Someone who has moved on by the time that a new conversation gets its id is not pulled back to it.
  const adopt = useRef<ConversationProps['onNewThread']>(undefined);
  useLayoutEffect(() => {
    adopt.current = threadId ? undefined : onNewThread;
    return () => {
      adopt.current = undefined;
    };
  });

  useEffect(() => {
    if (visit) focusUnlessTouch(box.current);
  }, [visit]);
  useEffect(() => {
    if (threadId) scrollToBottom('instant');
  }, [threadId, scrollToBottom]);

  function ask(message: string): void {
    if (running) return;
    send(threadId, message, (newThreadId) => adopt.current?.(newThreadId));
    scrollToBottom('instant');
    focusUnlessTouch(box.current);
  }
  function sendDraft(): void {
    setDraft('');
    ask(draft.trim());
  }

  if (history.error instanceof ApiError && [400, 404].includes(history.error.status)) return <MissingConversation />;
  if (history.error) return <LoadFailure error={history.error} retry={history.reload} />;
  const isEmpty = history.messages.length === 0 && !running;
  return (
    <>
      {isEmpty && (history.isLoading ? <Spinner /> : <Welcome showsToday={showsToday} onAsk={ask} />)}
      <div ref={scrollRef} hidden={isEmpty} className="relative min-h-0 grow overflow-y-auto">
        <div ref={contentRef} className="mx-auto max-w-3xl px-4 py-6 @2xl:px-6">
          <Transcript key={threadId} history={history} running={running} onAsk={ask} />
        </div>
      </div>
      <div className="relative mx-auto w-full max-w-3xl shrink-0 px-3 pb-3 @2xl:px-4 @2xl:pb-5">
        {!isAtBottom && !isEmpty && (
          <div className="absolute inset-x-0 -top-11 mx-auto flex w-fit rounded-lg bg-raised shadow-card">
            <IconButton
              variant="secondary"
              icon={ArrowDown}
              label="Scroll to the latest"
              onPress={() => scrollToBottom()}
            />
          </div>
        )}
        {turn?.failure && (
          <TurnFailure
            reason={turn.failure.reason}
            retry={turn.failure.isHandedBack && draft.trim() ? sendDraft : undefined}
          />
        )}
        {/* Fetches the Markdown parser while the first message is typed, so that its reply never shows unformatted. */}
        {draft && <Markdown text="" />}
        <Composer ref={box} value={draft} onChange={setDraft} onSend={sendDraft} onStop={running?.stop} />
      </div>
    </>
  );
}

/** On a phone, the keyboard would cover what there is to read. */
function focusUnlessTouch(box: HTMLElement | null): void {
  if (!matchMedia('(pointer: coarse)').matches) box?.focus();
}

function MissingConversation(): ReactNode {
  return (
    <EmptyState
      icon={MessageCircleOff}
      title="This conversation was not found"
      action={<LinkButton href="/">Start a new chat</LinkButton>}
    >
      It may have been deleted. Conversations are private, so a link to someone else’s does not open.
    </EmptyState>
  );
}
