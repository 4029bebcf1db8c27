import { Square, SquareCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-aria-components';
import ReactMarkdown, { type Components, type ExtraProps } from 'react-markdown';
import remarkGfm from 'remark-gfm';
import { t } from './i18n.ts';

function TextLink({ href, children }: { href?: string; children?: ReactNode }): ReactNode {
  if (!href) return children;
  if (/^\/tasks\?task=\d+$/.test(href))
    return (
      <Link href={href} className="link">
        {children}
      </Link>
    );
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
  a: TextLink,
  // Loading an image would tell its host who read the text, and could leak private data in its URL.
  img: ({ src, alt }) => <TextLink href={src}>{t('Image: {name}', { name: alt || String(src) })}</TextLink>,
  input: ({ checked }) => {
    const Icon = checked ? SquareCheck : Square;
    return (
      <Icon role="img" aria-label={checked ? t('Done') : t('Not done')} className="inline align-[-2px] text-muted" />
    );
  },
  mark: ({ children }) => <mark className="rounded-sm bg-accent-soft px-0.5 font-medium text-accent">{children}</mark>,
  table: ({ children }) => (
    <div className="overflow-x-auto">
      <table>{children}</table>
    </div>
  ),
  ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, Heading])),
};

type Children = NonNullable<ExtraProps['node']>['children'];

function markWords(parent: { children: Children }, words: readonly string[]): void {
  const longestFirst = words.toSorted((a, b) => b.length - a.length);
  const pattern = new RegExp(
    `(${longestFirst.map((word) => word.replaceAll(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|')})`,
    'i',
  );
  parent.children = parent.children.flatMap((node): Children => {
    if (node.type === 'element') markWords(node, words);
    if (node.type !== 'text') return [node];
    return node.value.split(pattern).map((value, index) => {
      const text = { type: 'text', value } as const;
      return index % 2 === 0 ? text : { type: 'element', tagName: 'mark', properties: {}, children: [text] };
    });
  });
}

/** Markdown with tables. Raw HTML is shown as text, and an image as a link to it. */
export function SafeMarkdown({ text, marked = [] }: { text: string; marked?: readonly string[] }): ReactNode {
  return (
    <ReactMarkdown
      remarkPlugins={[remarkGfm]}
      rehypePlugins={marked.length > 0 ? [() => (tree) => markWords(tree, marked)] : []}
      components={components}
    >
      {text}
    </ReactMarkdown>
  );
}
