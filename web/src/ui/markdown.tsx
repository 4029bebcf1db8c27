import { clsx } from 'clsx';
import { type ReactNode, Suspense } from 'react';
import { lazyComponent } from './lazy-component.ts';

const SafeMarkdown = lazyComponent(() => import('./safe-markdown.tsx'), 'SafeMarkdown');

/** Shows the plain text until the parser has loaded. */
export function Markdown({ text, className }: { text: string; className?: string }): ReactNode {
  return (
    <div className={clsx('markdown', className)}>
      <Suspense fallback={<p className="whitespace-pre-wrap">{text}</p>}>
        <SafeMarkdown text={text} />
      </Suspense>
    </div>
  );
}
