import { createContext, type ReactNode, use } from 'react';

/** Buttons that the layout adds at the start and end of every page's header. */
export const HeaderSlots = createContext<{ start?: ReactNode; end?: ReactNode }>({});

interface PageHeaderProps {
  title: string;
  /** The page's own controls. */
  children?: ReactNode;
}

/** Also sets the document's title. */
export function PageHeader({ title, children }: PageHeaderProps): ReactNode {
  const { start, end } = use(HeaderSlots);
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
