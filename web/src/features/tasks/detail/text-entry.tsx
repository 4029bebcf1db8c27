import { clsx } from 'clsx';
import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';
import { editDraft, useDraft } from '../../../data/drafts.ts';
import { useMe } from '../../../data/me.ts';
import { useToast } from '../../../ui/toast.tsx';

interface TextEntryProps extends Omit<ComponentProps<'textarea'>, 'onChange' | 'onSubmit'> {
  label: string;
  value: string;
  /** Enter then starts a new line, and submits only with Ctrl or ⌘. */
  isMultiline?: boolean;
  onChange(text: string): void;
  onSubmit(): void;
  onEscape?(): void;
}

/** Moves the focus to the panel, so that its shortcuts work again. */
export function leaveField(): void {
  document.activeElement?.closest<HTMLElement>('section[tabindex]')?.focus();
}

/** A borderless text area that grows with its content. */
export function TextEntry({
  label,
  isMultiline,
  onChange,
  onSubmit,
  onEscape = leaveField,
  className,
  ...props
}: TextEntryProps): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'Escape') onEscape();
    if (event.key !== 'Enter' || (isMultiline && !event.metaKey && !event.ctrlKey)) return;
    event.preventDefault();
    onSubmit();
  }
  return (
    <textarea
      {...props}
      aria-label={label}
      dir="auto"
      rows={isMultiline ? 4 : 1}
      onChange={({ target: { value } }) => onChange(isMultiline ? value : value.replaceAll('\n', ' '))}
      onKeyDown={onKeyDown}
      className={clsx('block field-sizing-content w-full min-w-0 resize-none outline-none', className)}
    />
  );
}

interface Entry {
  value: string;
  onChange(text: string): void;
  onSubmit(): void;
}

/** State for a field that adds comments or subtasks. It clears on submit, and restores its text on failure. */
export function useEntry(draftName: string, send: (text: string) => Promise<unknown>): Entry {
  const me = useMe();
  const toast = useToast();
  const [value, setValue] = useDraft(draftName);

  function submit(): void {
    const text = value.trim();
    if (!text) return;
    setValue('');
    send(text).catch((error) => {
      toast.error(error);
      editDraft(me.id, draftName, (newer) => `${text} ${newer}`.trim());
    });
  }

  return { value, onChange: setValue, onSubmit: submit };
}
