import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { Archive, ArrowLeft, Search, X } from 'lucide-react';
import { type ReactNode, Suspense, useState } from 'react';
import { limits } from '../../../core/src/api/limits.ts';
import type { ThreadPage } from '../../../core/src/api/schemas/chat.ts';
import { useMe } from '../api/me.ts';
import { useApi } from '../api/use-api.ts';
import { IconButton } from '../ui/button.tsx';
import { lazyComponent } from '../ui/lazy-component.ts';
import { NavigationGroup, NavigationItem } from '../ui/navigation.tsx';
import { useDebounced } from '../ui/use-debounced.ts';
import { WhenVisible } from '../ui/when-visible.tsx';
import { groupByDate } from './date-groups.ts';
import { ThreadMenu } from './thread-menu.tsx';
import { chatPath, threadsKey, titleOf } from './threads.ts';

const SearchField = lazyComponent(() => import('../ui/search-field.tsx'), 'SearchField');

export function ThreadList(): ReactNode {
  const api = useApi();
  const { timeZone } = useMe();
  const [isActive, setActive] = useState(true);
  const [search, setSearch] = useState<string | null>(null);
  const q = useDebounced(search?.trim() ?? '');

  const { data, error, hasNextPage, isFetching, fetchNextPage } = useInfiniteQuery({
    queryKey: [...threadsKey, 'list', isActive, q],
    queryFn: ({ pageParam, signal }) =>
      api.get<ThreadPage>('/api/Chat/threads', { query: { isActive, q, page: pageParam }, signal }),
    initialPageParam: 1,
    getNextPageParam: ({ hasMore, page }) => (hasMore ? page + 1 : undefined),
    placeholderData: keepPreviousData,
  });
  // A conversation can be on two pages, since each new one shifts them.
  const threads = [
    ...new Map(data?.pages.flatMap((page) => page.threads.map((thread) => [thread.id, thread]))).values(),
  ];
  const whenEmpty = isActive ? 'Your conversations will be kept here.' : 'Nothing is archived.';

  return (
    <section aria-label="Conversations" className="mt-3 border-t pt-2">
      <div className="-mb-2 flex h-8 items-center ps-2.5 pe-0.5">
        <span className="grow text-[13px] font-semibold">{isActive ? 'Conversations' : 'Archived'}</span>
        <IconButton
          size="sm"
          icon={search === null ? Search : X}
          label={search === null ? 'Search conversations' : 'Stop searching'}
          onPress={() => setSearch(search === null ? '' : null)}
        />
        <IconButton
          size="sm"
          icon={isActive ? Archive : ArrowLeft}
          label={isActive ? 'Show archived' : 'Back to conversations'}
          onPress={() => setActive(!isActive)}
        />
      </div>
      <Suspense>
        {search !== null && (
          <SearchField
            label="Search conversations"
            autoFocus
            maxLength={limits.searchLength}
            value={search}
            onChange={setSearch}
            className="mx-0.5 mt-3"
          />
        )}
      </Suspense>
      {groupByDate(threads, new Date(), timeZone).map(([heading, group]) => (
        <NavigationGroup key={heading} title={heading}>
          {group.map((thread) => (
            <NavigationItem
              key={thread.id}
              to={chatPath(thread.id)}
              label={titleOf(thread)}
              action={<ThreadMenu thread={thread} label={`Options for ${titleOf(thread)}`} />}
            />
          ))}
        </NavigationGroup>
      ))}
      {threads.length === 0 && (
        <p className="mt-3 px-2.5 text-[13px] text-muted">
          {error?.message ?? (data && (q ? 'No conversation matches.' : whenEmpty))}
        </p>
      )}
      {hasNextPage && !isFetching && !error && <WhenVisible run={fetchNextPage} />}
    </section>
  );
}
