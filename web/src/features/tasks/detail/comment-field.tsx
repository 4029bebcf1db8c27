import { clsx } from 'clsx';
import { type ComponentProps, type KeyboardEvent, type ReactNode, useId, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Member } from '../../../../../core/src/api/schemas/tasks.ts';
import { t } from '../../../ui/i18n.ts';
import { optionClasses } from '../../../ui/popover.tsx';
import { Avatar } from '../task-options.tsx';
import { suggestionsFor } from './mentions.ts';
import { TextEntry } from './text-entry.tsx';

interface CommentFieldProps extends ComponentProps<typeof TextEntry> {
  /** Those who can be mentioned. */
  people: readonly Member[];
  onMention(id: string): void;
  /** Its buttons. */
  children?: ReactNode;
}

/** A text area in which @ offers people. React Aria's combo box completes only a whole field. */
export function CommentField({ people, onMention, children, ...entry }: CommentFieldProps): ReactNode {
  const { value, onChange } = entry;
  const field = useRef<HTMLTextAreaElement>(null);
  const listId = useId();
  const [caret, setCaret] = useState<number>();
  const [active, setActive] = useState(0);
  const offer = caret === undefined ? undefined : suggestionsFor(value.slice(0, caret), people);

  function type(text: string): void {
    onChange(text);
    setCaret(field.current?.selectionStart);
    setActive(0);
  }

  function choose(person: Pick<Member, 'id' | 'name'> | undefined): void {
    if (!offer || !person) return;
    const before = `${value.slice(0, offer.at)}@${person.name} `;
    flushSync(() => {
      onChange(before + value.slice(caret).replace(/^ /, ''));
      setCaret(undefined);
    });
    field.current?.setSelectionRange(before.length, before.length);
    onMention(person.id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!offer || event.nativeEvent.isComposing || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const count = offer.people.length;
    const actions: Record<string, () => void> = {
      ArrowDown: () => setActive((active + 1) % count),
      ArrowUp: () => setActive((active + count - 1) % count),
      Enter: () => choose(offer.people[active]),
      Tab: () => choose(offer.people[active]),
      Escape: () => setCaret(undefined),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  }

  return (
    <div onKeyDownCapture={onKeyDown} className="field relative flex items-end gap-1 pe-1.5">
      <TextEntry
        {...entry}
        ref={field}
        isMultiline
        aria-autocomplete={people.length > 0 ? 'list' : undefined}
        aria-controls={offer && listId}
        aria-activedescendant={offer && `${listId}-${active}`}
        onChange={type}
        onSelect={({ currentTarget }) => currentTarget.selectionStart !== caret && setCaret(undefined)}
        onBlur={() => setCaret(undefined)}
        className="max-h-60 py-1"
      />
      {children}
      {offer && (
        <div
          id={listId}
          role="listbox"
          aria-label={t('People to mention')}
          className="absolute start-0 bottom-full z-2 mb-1.5 w-64 max-w-full animate-appear rounded-xl border bg-raised p-1 shadow-overlay"
        >
          {offer.people.map((person, index) => (
            <button
              key={person.id}
              id={`${listId}-${index}`}
              type="button"
              role="option"
              aria-selected={index === active}
              tabIndex={-1}
              // Keeps the focus in the field.
              onMouseDown={(event) => event.preventDefault()}
              onPointerMove={() => setActive(index)}
              onClick={() => choose(person)}
              className={clsx(optionClasses, 'w-full', index === active && 'bg-selected')}
            >
              <Avatar name={person.name} />
              <bdi className="truncate">{person.name}</bdi>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
