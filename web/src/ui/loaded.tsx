import type { ReactNode } from 'react';
import { Button } from './button.tsx';
import { LoadFailure } from './empty-state.tsx';
import { t } from './i18n.ts';
import { Spinner } from './spinner.tsx';

export interface Loadable<Data> {
  data: Data | undefined;
  error: Error | null;
  refetch(): unknown;
  hasNextPage?: boolean;
  isFetchingNextPage?: boolean;
  fetchNextPage?(): unknown;
}

/** Renders the data, a spinner or the error. A paged list also gets a button for its next page. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: Loadable<Data>;
  children(data: Data): ReactNode;
}): ReactNode {
  if (query.data === undefined)
    return query.error ? <LoadFailure error={query.error} retry={query.refetch} /> : <Spinner />;
  return (
    <>
      {children(query.data)}
      {query.hasNextPage && (
        <Button isPending={query.isFetchingNextPage} onPress={() => query.fetchNextPage?.()} className="mt-4">
          {t('Show more')}
        </Button>
      )}
    </>
  );
}
