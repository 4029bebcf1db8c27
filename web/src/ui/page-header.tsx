import { createContext, type ReactNode, use } from 'react';

/** Buttons that the layout adds to every page's header. `status` comes and goes, so it is where it moves no others. */
export const HeaderSlots = createContext<{ start?: ReactNode; status?: ReactNode; end?: ReactNode }>({});

interface PageHeaderProps {
  title: string;
  /** The page's own controls. */
  children?: ReactNode;
}

/** Also sets the document's title. */
export function PageHeader({ title, children }: PageHeaderProps): ReactNode {
  const { start, status, end } = use(HeaderSlots);
  return (
    <header className="flex h-13 shrink-0 items-center gap-1.5 border-b px-3 md:ps-5">
      <title>{`${title} · Remit`}</title>
      {start}
      <h1 className="min-w-0 grow truncate text-[15px] font-semibold">
        <bdi>{title}</bdi>
      </h1>
      {status}
      {children}
      {end}
    </header>
  );
}
