import { clsx } from 'clsx';
import { memo, type ReactNode, Suspense } from 'react';
import { lazyComponent } from './lazy-component.ts';

const SafeMarkdown = lazyComponent(() => import('./safe-markdown.tsx'), 'SafeMarkdown');

interface MarkdownProps {
  text: string;
  /** Words to highlight, such as mentions. */
  marked?: readonly string[];
  className?: string;
}

/** Shows the plain text until the parser has loaded. */
export const Markdown = memo(({ text, marked, className }: MarkdownProps): ReactNode => {
  return (
    <div className={clsx('markdown', className)}>
      <Suspense fallback={<p className="whitespace-pre-wrap">{text}</p>}>
        <SafeMarkdown text={text} marked={marked} />
      </Suspense>
    </div>
  );
});
