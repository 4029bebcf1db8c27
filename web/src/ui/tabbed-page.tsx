import { type ReactNode, Suspense } from 'react';
import { Navigate, NavLink, useParams } from 'react-router';
import { PageHeader } from './page-header.tsx';
import { Spinner } from './spinner.tsx';

export interface Tab {
  /** The last segment of its path. Empty for the first tab. */
  id: string;
  label: string;
  content: ReactNode;
}

/** A page for the route `<path>/:tab?`. */
export function TabbedPage({ title, path, tabs }: { title: string; path: string; tabs: Tab[] }): ReactNode {
  const { tab = '' } = useParams();
  const current = tabs.find(({ id }) => id === tab);
  if (!current) return <Navigate to={path} replace />;
  return (
    <>
      <PageHeader title={title} />
      <div className="relative min-h-0 grow overflow-y-auto [scrollbar-gutter:stable]">
        <div className="mx-auto max-w-4xl px-4 pt-4 pb-10 @2xl:px-8 @2xl:pt-6">
          <nav aria-label={title} className="-mx-1 flex flex-wrap gap-1">
            {tabs.map(({ id, label }) => (
              <NavLink
                key={id}
                end
                to={id ? `${path}/${id}` : path}
                className="rounded-lg px-3 py-1.5 font-medium text-muted hover:bg-hover aria-[current]:bg-selected aria-[current]:text-ink"
              >
                {label}
              </NavLink>
            ))}
          </nav>
          <Suspense fallback={<Spinner />}>{current.content}</Suspense>
        </div>
      </div>
    </>
  );
}
