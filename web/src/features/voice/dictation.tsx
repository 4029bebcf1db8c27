import { Check, X } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { useTranscribe } from '../../data/dictation.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { type Recorder, startRecording } from './recorder.ts';

const meterMs = 100;
const bars = 12;

const microphoneProblems: Record<string, Message> = {
  NotAllowedError: msg('The browser does not let Remit use the microphone. Allow it in this site’s settings.'),
  NotFoundError: msg('No microphone was found.'),
  NotReadableError: msg('The microphone is in use by another program.'),
};

function explain({ name, message }: Error): string {
  const problem = microphoneProblems[name];
  return problem ? t(problem) : message;
}

interface DictationProps {
  onText(text: string): void;
  onClose(): void;
}

/** Records for as long as it is shown, and then gives the words. */
export function Dictation({ onText, onClose }: DictationProps): ReactNode {
  const transcribe = useTranscribe();
  const toast = useToast();
  const [status, setStatus] = useState<string>();
  const [levels, setLevels] = useState<number[]>(() => Array(bars).fill(0));
  const finish = useRef<() => void>(onClose);

  const deliver = useEffectEvent((text: string) => (text ? onText(text) : toast.show(t('No words were heard'))));
  const close = useEffectEvent(onClose);
  const dictate = useEffectEvent(async (signal: AbortSignal) => {
    const recorder: Recorder = await startRecording(signal);
    const meter = setInterval(() => setLevels((last) => [...last.slice(1), recorder.level()]), meterMs);
    await new Promise<void>((resolve) => {
      finish.current = resolve;
      AbortSignal.any([signal, AbortSignal.timeout(limits.recordingSeconds * 1000)]).addEventListener('abort', () =>
        resolve(),
      );
    });
    clearInterval(meter);
    signal.throwIfAborted();
    setStatus(t('Transcribing…'));
    return transcribe(await recorder.finish(), signal, () => setStatus(t('Downloading the model…')));
  });

  useEffect(() => {
    const cancelled = new AbortController();
    const { signal } = cancelled;
    dictate(signal)
      .then(deliver, (error: Error) => signal.aborted || toast.error(new Error(explain(error))))
      .finally(() => signal.aborted || close());
    return () => cancelled.abort();
  }, [toast]);

  return (
    <div className="flex shrink-0 items-center gap-1">
      <p role="status" className={status ? 'px-1 text-xs text-muted' : 'sr-only'}>
        {status ?? t('Recording')}
      </p>
      {!status && (
        <div className="relative flex h-6 items-center gap-0.5 px-1">
          <meter aria-label={t('Loudness')} value={levels.at(-1)} className="sr-only" />
          {[...levels.entries()].map(([place, level]) => (
            <span
              key={place}
              className="min-h-0.5 w-0.5 rounded-full bg-accent"
              style={{ height: `${100 * level}%` }}
            />
          ))}
        </div>
      )}
      <IconButton icon={X} label={t('Cancel dictation')} onPress={onClose} />
      {/* It keeps its place, or a double tap would land on Cancel. */}
      <IconButton
        autoFocus
        icon={Check}
        label={t('Finish dictation')}
        isDisabled={status !== undefined}
        onPress={() => finish.current()}
      />
    </div>
  );
}
