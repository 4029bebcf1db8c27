import { ArrowUp, Square } from 'lucide-react';
import type { KeyboardEvent, ReactNode, Ref } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import { useIsOnline } from '../../data/sync/provider.tsx';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { DictateButton } from '../voice/dictate-button.tsx';
import { AddFileButton } from './message-files.tsx';

/** Safari ends a composition before it reports the Enter that ended it, and marks that key only with this code. */
const composingKeyCode = 229;

interface ComposerProps {
  ref: Ref<HTMLTextAreaElement>;
  value: string;
  onChange(value: string): void;
  onSend(): void;
  onFiles(files: Iterable<File>): void;
  /** Set while a reply is streaming. */
  onStop?(): void;
}

export function Composer({ ref, value, onChange, onSend, onFiles, onStop }: ComposerProps): ReactNode {
  const isOnline = useIsOnline();
  const excess = [...value].length - limits.messageLength;
  const canSend = value.trim() !== '' && excess <= 0 && !onStop;

  function onKeyDown(event: KeyboardEvent<HTMLTextAreaElement>): void {
    if (event.nativeEvent.isComposing || event.keyCode === composingKeyCode) return;
    if (event.key === 'Escape') event.currentTarget.blur();
    if (event.key !== 'Enter' || event.shiftKey) return;
    event.preventDefault();
    if (canSend) onSend();
  }

  return (
    <>
      <div className="flex items-end rounded-2xl border border-line-strong bg-raised shadow-card transition-colors has-[textarea:focus]:border-accent">
        <AddFileButton onFiles={onFiles} />
        <textarea
          ref={ref}
          aria-label={t('Message')}
          placeholder={t('Message Remit')}
          dir="auto"
          rows={1}
          enterKeyHint="send"
          value={value}
          onChange={(event) => onChange(event.target.value)}
          onKeyDown={onKeyDown}
          className="field-sizing-content max-h-[35dvh] min-w-0 grow resize-none py-3.5 ps-1 text-base/6 outline-none sm:text-[15px]/6"
        />
        <div className="my-2.5 -me-1.5 flex">
          <DictateButton text={value} onChange={onChange} />
        </div>
        {onStop ? (
          <IconButton
            variant="primary"
            icon={Square}
            label={t('Stop')}
            onPress={onStop}
            className="m-2.5 *:size-3 *:fill-current"
          />
        ) : (
          <IconButton
            variant="primary"
            icon={ArrowUp}
            label={t('Send')}
            keys="Enter"
            isDisabled={!canSend}
            onPress={onSend}
            className="m-2.5"
          />
        )}
      </div>
      {!isOnline && (
        <p role="status" className="mt-2 px-4 text-[13px] text-muted">
          {t('The assistant needs the server, and you are offline. You can still add and change tasks by hand.')}
        </p>
      )}
      {excess > 0 && (
        <p role="alert" className="mt-2 px-4 text-[13px] text-danger">
          {t('A message holds at most {limit, number} characters. This one is {excess, number} over.', {
            limit: limits.messageLength,
            excess,
          })}
        </p>
      )}
    </>
  );
}
