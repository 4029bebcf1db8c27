import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';
import { t } from '../../ui/i18n.ts';

interface SuggestionsProps {
  suggestions: readonly string[];
  onAsk(message: string): void;
  className?: string;
}

export function Suggestions({ suggestions, onAsk, className }: SuggestionsProps): ReactNode {
  if (suggestions.length === 0) return null;
  return (
    <ul aria-label={t('Suggestions')} className={clsx('flex flex-wrap gap-2', className)}>
      {suggestions.map((suggestion) => (
        <li key={suggestion} className="max-w-full">
          <Button
            onPress={() => onAsk(suggestion)}
            className="cursor-pointer rounded-2xl border px-3 py-1.5 text-start text-[13px] wrap-anywhere text-muted transition-colors data-hovered:bg-hover data-hovered:text-ink"
          >
            {suggestion}
          </Button>
        </li>
      ))}
    </ul>
  );
}
