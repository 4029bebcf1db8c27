import { Mic } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { useCanDictate } from '../../data/dictation.ts';
import { useIsOnline } from '../../data/sync/provider.tsx';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';

const Dictation = lazyComponent(() => import('./dictation.tsx'), 'Dictation');

/** Adds what is said to the end of a field's text, to be checked there. */
export function DictateButton({ text, onChange }: { text: string; onChange(text: string): void }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const isOnline = useIsOnline();
  if (!useCanDictate()) return null;
  const button = <IconButton icon={Mic} label={t('Dictate')} isDisabled={!isOnline} onPress={() => setOpen(true)} />;
  if (!isOpen) return button;
  return (
    <Suspense fallback={button}>
      <Dictation
        onText={(words) => onChange(`${text.trimEnd()} ${words}`.trimStart())}
        onClose={() => setOpen(false)}
      />
    </Suspense>
  );
}
