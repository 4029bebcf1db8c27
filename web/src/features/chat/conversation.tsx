import { ArrowDown, CircleAlert, MessageCircleOff, RotateCw } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { useStickToBottom } from 'use-stick-to-bottom';
import type { ChatFile } from '../../../../core/src/api/schemas/chat.ts';
import { useMessageFiles } from '../../data/chat/files.ts';
import { useHistory } from '../../data/chat/messages.ts';
import type { ThreadId } from '../../data/chat/threads.ts';
import { useTurns } from '../../data/chat/turns.tsx';
import { chatDraftName, useDraft } from '../../data/drafts.ts';
import { isNotFound } from '../../data/errors.ts';
import { Button, IconButton, LinkButton } from '../../ui/button.tsx';
import { EmptyState, LoadFailure } from '../../ui/empty-state.tsx';
import { t } from '../../ui/i18n.ts';
import { Markdown } from '../../ui/markdown.tsx';
import { Spinner } from '../../ui/spinner.tsx';
import { useToast } from '../../ui/toast.tsx';
import { Composer } from './composer.tsx';
import { FileChips, useIncomingFiles } from './message-files.tsx';
import { Transcript } from './transcript.tsx';
import { Welcome } from './welcome.tsx';

interface ConversationProps {
  threadId: ThreadId;
  onNewThread(threadId: string): void;
  /** The message box takes the focus when this is set, and whenever it changes. */
  focusKey?: string;
  showsToday?: boolean;
}

export function Conversation({ threadId, onNewThread, focusKey, showsToday }: ConversationProps): ReactNode {
  const { turns, send } = useTurns();
  const turn = turns.find((candidate) => candidate.threadId === threadId);
  const running = turn?.failure ? undefined : turn;
  const history = useHistory(threadId, running !== undefined);
  const [draft, setDraft] = useDraft(chatDraftName(threadId));
  const files = useMessageFiles(threadId, useToast().error);
  const footer = useRef<HTMLDivElement>(null);
  useIncomingFiles(footer, addFiles);
  const box = useRef<HTMLTextAreaElement>(null);
  const { scrollRef, contentRef, isAtBottom, scrollToBottom } = useStickToBottom({
    initial: 'instant',
    resize: 'instant',
  });

  // Cleared on leaving, so that a new conversation's id does not navigate the person back to it.
  const adopt = useRef<ConversationProps['onNewThread']>(undefined);
  useLayoutEffect(() => {
    adopt.current = threadId ? undefined : onNewThread;
    return () => {
      adopt.current = undefined;
    };
  });

  useEffect(() => {
    if (focusKey) focusUnlessTouch(box.current);
  }, [focusKey]);
  useEffect(() => {
    if (threadId) scrollToBottom('instant');
  }, [threadId, scrollToBottom]);

  const putBack = useEffectEvent(files.replace);
  const unsentFiles = turn?.failure?.isBackInDraft ? turn.files : undefined;
  useEffect(() => {
    if (unsentFiles) putBack(unsentFiles);
  }, [unsentFiles]);

  function addFiles(added: Iterable<File>): void {
    files.add(added);
    if (!draft.trim()) setDraft(t('Turn this into tasks'));
    focusUnlessTouch(box.current);
  }
  function ask(message: string, sentFiles: ChatFile[] = []): void {
    if (running) return;
    send(threadId, { message, files: sentFiles }, (newThreadId) => adopt.current?.(newThreadId));
    scrollToBottom('instant');
    focusUnlessTouch(box.current);
  }
  function sendDraft(): void {
    if (!files.ready) return;
    setDraft('');
    files.replace([]);
    ask(draft.trim(), files.ready);
  }

  if (isNotFound(history.error)) return <MissingConversation />;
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
      <div ref={footer} className="relative mx-auto w-full max-w-3xl shrink-0 px-3 pb-3 @2xl:px-4 @2xl:pb-5">
        {!isAtBottom && !isEmpty && (
          <div className="absolute inset-x-0 -top-11 mx-auto flex w-fit rounded-lg bg-raised shadow-card">
            <IconButton
              variant="secondary"
              icon={ArrowDown}
              label={t('Scroll to the latest')}
              onPress={() => scrollToBottom()}
            />
          </div>
        )}
        {turn?.failure && (
          <TurnFailure
            reason={turn.failure.reason}
            retry={turn.failure.isBackInDraft && draft.trim() ? sendDraft : undefined}
          />
        )}
        {/* Fetches the Markdown parser while the first message is typed, so that its reply never shows unformatted. */}
        {draft && <Markdown text="" />}
        <FileChips files={files} />
        <Composer
          ref={box}
          value={draft}
          onChange={setDraft}
          onSend={sendDraft}
          onFiles={addFiles}
          onStop={running?.stop}
        />
      </div>
    </>
  );
}

/** On a touch screen, focusing opens a keyboard that covers the conversation. */
function focusUnlessTouch(box: HTMLElement | null): void {
  if (!matchMedia('(pointer: coarse)').matches) box?.focus();
}

function MissingConversation(): ReactNode {
  return (
    <EmptyState
      icon={MessageCircleOff}
      title={t('This conversation was not found')}
      action={<LinkButton href="/">{t('Start a new chat')}</LinkButton>}
    >
      {t('It may have been deleted. Conversations are private, so a link to someone else’s does not open.')}
    </EmptyState>
  );
}

function TurnFailure({ reason, retry }: { reason: string; retry?(): void }): ReactNode {
  return (
    <div className="mb-2 flex min-h-10 animate-appear items-center gap-2.5 rounded-xl bg-danger-soft py-1.5 ps-3.5 pe-1.5">
      <CircleAlert className="text-danger" />
      <p role="alert" className="grow wrap-anywhere">
        {reason}
      </p>
      {retry && (
        <Button size="sm" variant="ghost" icon={RotateCw} onPress={retry}>
          {t('Retry')}
        </Button>
      )}
    </div>
  );
}
