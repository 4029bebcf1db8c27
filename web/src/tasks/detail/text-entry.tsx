import { clsx } from 'clsx';
import type { ComponentProps, KeyboardEvent, ReactNode } from 'react';

interface TextEntryProps extends Omit<ComponentProps<'textarea'>, 'onChange' | 'onSubmit'> {
  label: string;
  value: string;
  /** Enter then starts a new line, and submits only with Ctrl or ⌘. */
  isMultiline?: boolean;
  onChange(text: string): void;
  onSubmit(): void;
  onEscape?(): void;
}

/** Hands the keyboard back to the panel's shortcuts. */
export function leaveField(): void {
  document.activeElement?.closest<HTMLElement>('section[tabindex]')?.focus();
}

/** A field without a frame, which grows with its text. */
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
