import { createContext, type ReactNode, use } from 'react';

/** What the layout adds to either end of every page's header. */
export const HeaderEnds = createContext<{ start?: ReactNode; end?: ReactNode }>({});

interface PageHeaderProps {
  title: string;
  /** The page's own controls. */
  children?: ReactNode;
}

/** Every page starts with one. It also names the browser's tab. */
export function PageHeader({ title, children }: PageHeaderProps): ReactNode {
  const { start, end } = use(HeaderEnds);
  return (
    <header className="flex h-13 shrink-0 items-center gap-1.5 border-b px-3 md:ps-5">
      <title>{`${title} · Remit`}</title>
      {start}
      <h1 className="min-w-0 grow truncate text-[15px] font-semibold">
        <bdi>{title}</bdi>
      </h1>
      {children}
      {end}
    </header>
  );
}
