import { clsx } from 'clsx';
import { Paperclip, RotateCw } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import type { ChatFile, Ending, Message } from '../../../../core/src/api/schemas/chat.ts';
import { msg, type Message as Wording } from '../../../../core/src/i18n/message.ts';
import type { History } from '../../data/chat/messages.ts';
import { defaultActivity } from '../../data/chat/run-turn.ts';
import type { Turn } from '../../data/chat/turns.tsx';
import { Badge } from '../../ui/badge.tsx';
import { Button, IconButton } from '../../ui/button.tsx';
import { CopyButton } from '../../ui/copy-button.tsx';
import { t } from '../../ui/i18n.ts';
import { Markdown } from '../../ui/markdown.tsx';
import { ReadAloudButton } from '../voice/read-aloud-button.tsx';
import { ConfirmationCard } from './confirmation-card.tsx';
import { ListedTasks } from './listed-tasks.tsx';
import { Receipts } from './receipts.tsx';
import { Suggestions } from './suggestions.tsx';

interface TranscriptProps {
  history: History;
  running: Turn | undefined;
  onAsk(message: string): void;
}

export function Transcript({ history: { messages, loadEarlier }, running, onAsk }: TranscriptProps): ReactNode {
  const last = running ? undefined : messages.at(-1);
  const lastAsked = messages.findLast(({ role }) => role === 'user');
  const awaitsAnswer = last?.metadata?.confirmation?.state === 'pending';
  const log = useRef<HTMLDivElement>(null);
  const scrollAnchor = useRef<Element | null>(null);

  // Scroll anchoring does not work at the very top, so the position is restored after older messages load.
  useLayoutEffect(() => {
    if (scrollAnchor.current === log.current?.firstElementChild) return;
    scrollAnchor.current?.scrollIntoView();
    scrollAnchor.current = null;
  });
  function showEarlier(): void {
    scrollAnchor.current = log.current?.firstElementChild ?? null;
    loadEarlier?.();
  }

  return (
    <>
      {loadEarlier && (
        <div className="mb-6 text-center">
          <Button size="sm" variant="ghost" onPress={showEarlier}>
            {t('Show earlier messages')}
          </Button>
        </div>
      )}
      <div
        ref={log}
        role="log"
        aria-label={t('Conversation')}
        aria-busy={running !== undefined}
        className="space-y-5 *:scroll-mt-19"
      >
        {messages.map((message) =>
          message.role === 'user' ? (
            <UserMessage key={message.id} text={message.content} files={message.files} />
          ) : (
            <Reply
              key={message.id}
              message={message}
              isLast={message === last}
              retry={lastAsked && (() => onAsk(lastAsked.content))}
            />
          ),
        )}
        {running && <UserMessage text={running.message} files={running.files} />}
        {running?.text && <Markdown text={running.text} className="text-[15px]/relaxed" />}
      </div>
      <Activity text={last?.role === 'user' ? defaultActivity : running?.activity} />
      {!awaitsAnswer && <Suggestions suggestions={last?.metadata?.suggestions ?? []} onAsk={onAsk} className="mt-3" />}
    </>
  );
}

function UserMessage({ text, files = [] }: { text: string; files?: ChatFile[] }): ReactNode {
  return (
    <article
      aria-label={t('You')}
      className="ms-auto w-fit max-w-[85%] rounded-2xl rounded-ee-md bg-selected/70 px-4 py-2.5"
    >
      <p dir="auto" className="text-[15px]/6 wrap-anywhere whitespace-pre-wrap">
        {text}
      </p>
      {files.map(({ id, name }) => (
        <p key={id} className="mt-1 flex items-center gap-1.5 text-[13px] wrap-anywhere">
          <Paperclip className="size-3.5 shrink-0" />
          <bdi>{name}</bdi>
        </p>
      ))}
    </article>
  );
}

function Activity({ text }: { text: Wording | null | undefined }): ReactNode {
  return (
    <p role="status" className="flex items-center gap-2.5 text-muted not-empty:mt-5">
      {text && (
        <>
          <span className="size-2.5 animate-pulse rounded-full bg-accent" />
          {t(text)}…
        </>
      )}
    </p>
  );
}

const endings: Record<Ending, Wording | null> = {
  answered: null,
  limited: msg('Ran out of steps'),
  stopped: msg('Stopped'),
  failed: msg('Failed part-way'),
  interrupted: msg('Interrupted'),
};

interface ReplyProps {
  message: Message;
  isLast: boolean;
  retry?(): void;
}

function Reply({ message: { id, content, metadata }, isLast, retry }: ReplyProps): ReactNode {
  const { caption, tasks = [], changes = [], confirmation, ending = 'answered' } = metadata ?? {};
  // Retrying a turn that made changes would make them twice.
  const canRetry = isLast && changes.length === 0 && !confirmation;
  return (
    <article aria-label="Remit" className="group/reply space-y-3">
      <Markdown text={caption ?? content} className="text-[15px]/relaxed" />
      {tasks.length > 0 && <ListedTasks tasks={tasks} label={t('Listed tasks')} />}
      {changes.length > 0 && <Receipts receipts={changes} batchId={id} />}
      {confirmation && <ConfirmationCard confirmation={confirmation} />}
      <div className="-ms-1.5 -mt-1.5 flex items-center gap-1.5">
        <div
          className={clsx(
            'flex transition-opacity',
            !isLast && 'pointer-fine:not-group-hover/reply:not-focus-within:opacity-0',
          )}
        >
          <CopyButton text={content} />
          <ReadAloudButton markdown={content} />
          {canRetry && <IconButton size="sm" icon={RotateCw} label={t('Retry')} onPress={retry} />}
        </div>
        {endings[ending] && <Badge>{t(endings[ending])}</Badge>}
      </div>
    </article>
  );
}
