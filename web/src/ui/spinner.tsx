import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from './i18n.ts';

/** Fades in after a delay, so that a fast response causes no flicker. */
export function Spinner(): ReactNode {
  return (
    <div
      role="status"
      aria-label={t('Loading')}
      className="grid grow animate-[fade_200ms_400ms_both] place-items-center p-6"
    >
      <LoaderCircle className="size-5 animate-spin text-muted" />
    </div>
  );
}
