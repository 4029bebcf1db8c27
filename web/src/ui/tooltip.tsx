import type { ReactNode } from 'react';
import { Tooltip as AriaTooltip, TooltipTrigger } from 'react-aria-components';
import { Keys } from './keys.tsx';

interface TooltipProps {
  text: string;
  keys?: string;
  /** A React Aria button or link. */
  children: ReactNode;
}

export function Tooltip({ text, keys, children }: TooltipProps): ReactNode {
  return (
    <TooltipTrigger delay={600} closeDelay={0}>
      {children}
      <AriaTooltip
        offset={6}
        className="flex max-w-72 animate-fade items-center gap-2 rounded-md border bg-raised px-2 py-1 text-xs shadow-card"
      >
        {text}
        {keys && <Keys keys={keys} />}
      </AriaTooltip>
    </TooltipTrigger>
  );
}
