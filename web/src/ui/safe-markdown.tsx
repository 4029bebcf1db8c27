import { Square, SquareCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import ReactMarkdown, { type Components } from 'react-markdown';
import remarkGfm from 'remark-gfm';

function ExternalLink({ href, children }: { href?: string; children?: ReactNode }): ReactNode {
  if (!href) return children;
  return (
    <a href={href} target="_blank" rel="noreferrer" className="link">
      {children}
    </a>
  );
}

/** Headings in user text must not enter the page's outline. */
function Heading({ children }: { children?: ReactNode }): ReactNode {
  return <p data-heading>{children}</p>;
}

const components: Components = {
  a: ExternalLink,
  // Loading an image would tell its host who read the text, and could leak private data in its URL.
  img: ({ src, alt }) => <ExternalLink href={src}>Image: {alt || src}</ExternalLink>,
  input: ({ checked }) => {
    const Icon = checked ? SquareCheck : Square;
    return <Icon role="img" aria-label={checked ? 'Done' : 'Not done'} className="inline align-[-2px] text-muted" />;
  },
  table: ({ children }) => (
    <div className="overflow-x-auto">
      <table>{children}</table>
    </div>
  ),
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, Heading])),
};

/** Markdown with tables. Raw HTML is shown as text, and an image as a link to it. */
export function SafeMarkdown({ text }: { text: string }): ReactNode {
  return (
    <ReactMarkdown remarkPlugins={[remarkGfm]} components={components}>
      {text}
    </ReactMarkdown>
  );
}
