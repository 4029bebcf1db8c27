import { type ReactNode, useLayoutEffect, useRef } from 'react';
import { Button } from '../ui/button.tsx';
import { Markdown } from '../ui/markdown.tsx';
import type { History } from './history.ts';
import { Reply } from './reply.tsx';
import { working } from './run-turn.ts';
import { Suggestions } from './suggestions.tsx';
import type { Turn } from './turns.tsx';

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
  const readersPlace = useRef<Element | null>(null);

  // At the very top, browsers do not hold the view still while content is added above it.
  useLayoutEffect(() => {
    if (readersPlace.current === log.current?.firstElementChild) return;
    readersPlace.current?.scrollIntoView();
    readersPlace.current = null;
  });
  function showEarlier(): void {
    readersPlace.current = log.current?.firstElementChild ?? null;
    loadEarlier?.();
  }

  return (
    <>
      {loadEarlier && (
        <div className="mb-6 text-center">
          <Button size="sm" variant="ghost" onPress={showEarlier}>
            Show earlier messages
          </Button>
        </div>
      )}
      <div
        ref={log}
        role="log"
        aria-label="Conversation"
        aria-busy={running !== undefined}
        className="space-y-5 *:scroll-mt-19"
      >
        {messages.map((message) =>
          message.role === 'user' ? (
            <Sent key={message.id} text={message.content} />
          ) : (
            <Reply
              key={message.id}
              message={message}
              isLast={message === last}
              retry={lastAsked && (() => onAsk(lastAsked.content))}
            />
          ),
        )}
        {running && <Sent text={running.message} />}
        {running?.text && <Markdown text={running.text} className="text-[15px]/relaxed" />}
      </div>
      <Activity text={last?.role === 'user' ? working : running?.activity} />
      {!awaitsAnswer && <Suggestions suggestions={last?.metadata?.suggestions ?? []} onAsk={onAsk} className="mt-3" />}
    </>
  );
}

function Sent({ text }: { text: string }): ReactNode {
  return (
    <article
      aria-label="You"
      className="ms-auto w-fit max-w-[85%] rounded-2xl rounded-ee-md bg-selected/70 px-4 py-2.5"
    >
      <p dir="auto" className="text-[15px]/6 wrap-anywhere whitespace-pre-wrap">
        {text}
      </p>
    </article>
  );
}

function Activity({ text }: { text: string | null | undefined }): ReactNode {
  return (
    <p role="status" className="flex items-center gap-2.5 text-muted not-empty:mt-5">
      {text && (
        <>
          <span className="size-2.5 animate-pulse rounded-full bg-accent" />
          {text}…
        </>
      )}
    </p>
  );
}
