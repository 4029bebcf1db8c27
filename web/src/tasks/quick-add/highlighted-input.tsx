import { Fragment, type KeyboardEvent, type ReactNode, type Ref } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import type { TextRange } from '../../../../core/src/api/schemas/quick-add.ts';

const sharedType =
  'col-start-1 row-start-1 min-w-0 text-base leading-7 whitespace-pre-wrap wrap-anywhere sm:text-[17px]';

interface HighlightedInputProps {
  ref: Ref<HTMLTextAreaElement>;
  text: string;
  highlights: readonly TextRange[];
  onChange(text: string): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** A real text field, over an invisible copy of its text that carries the highlights and sets its height. */
export function HighlightedInput({ text, highlights, onChange, ...field }: HighlightedInputProps): ReactNode {
  return (
    <div className="grid">
      <div aria-hidden dir="auto" className={`${sharedType} text-transparent`}>
        {highlights.map(({ start, end }, index) => (
          <Fragment key={start}>
            {text.slice(highlights[index - 1]?.end ?? 0, start)}
            <mark className="rounded-sm bg-accent-soft text-transparent ring-1 ring-accent-soft">
              {text.slice(start, end)}
            </mark>
          </Fragment>
        ))}
        {`${text.slice(highlights.at(-1)?.end ?? 0)} `}
      </div>
      <textarea
        {...field}
        aria-label="Task"
        dir="auto"
        rows={1}
        maxLength={limits.messageLength}
        enterKeyHint="done"
        placeholder="What needs doing?"
        value={text}
        onChange={({ target }) => onChange(target.value.replaceAll('\n', ' '))}
        className={`${sharedType} resize-none overflow-hidden outline-none`}
      />
    </div>
  );
}
