import { Archive, ArrowLeft, Search, X } from 'lucide-react';
import { memo, type ReactNode, Suspense, useEffect, useEffectEvent, useRef, useState } from 'react';
import { limits } from '../../../../core/src/api/limits.ts';
import { useThreads } from '../../data/chat/threads.ts';
import { useMe } from '../../data/me.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';
import { lazyComponent } from '../../ui/lazy-component.ts';
import { NavigationGroup, NavigationItem } from '../../ui/navigation.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import { groupByDate } from './date-groups.ts';
import { ThreadMenu } from './thread-menu.tsx';
import { chatPath, titleOf } from './threads.ts';

const SearchField = lazyComponent(() => import('../../ui/search-field.tsx'), 'SearchField');

export const ThreadList = memo((): ReactNode => {
  const { timeZone } = useMe();
  const [isActive, setActive] = useState(true);
  const [search, setSearch] = useState<string | null>(null);
  const q = useDebounced(search?.trim() ?? '');

  const { data, error, hasNextPage, isFetching, fetchNextPage } = useThreads(isActive, q);
  const threads = data ?? [];
  const emptyText = isActive ? t('Your conversations will be kept here.') : t('Nothing is archived.');

  return (
    <section aria-label={t('Conversations')} className="mt-3 border-t pt-2">
      <div className="-mb-2 flex h-8 items-center ps-2.5 pe-0.5">
        <span className="grow text-[13px] font-semibold">{isActive ? t('Conversations') : t('Archived')}</span>
        <IconButton
          size="sm"
          icon={search === null ? Search : X}
          label={search === null ? t('Search conversations') : t('Stop searching')}
          onPress={() => setSearch(search === null ? '' : null)}
        />
        <IconButton
          size="sm"
          icon={isActive ? Archive : ArrowLeft}
          label={isActive ? t('Show archived') : t('Back to conversations')}
          onPress={() => setActive(!isActive)}
        />
      </div>
      <Suspense>
        {search !== null && (
          <SearchField
            label={t('Search conversations')}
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
              action={<ThreadMenu thread={thread} label={t('Options for {title}', { title: titleOf(thread) })} />}
            />
          ))}
        </NavigationGroup>
      ))}
      {threads.length === 0 && (
        <p className="mt-3 px-2.5 text-[13px] text-muted">
          {error?.message ?? (data && (q ? t('No conversation matches.') : emptyText))}
        </p>
      )}
      {hasNextPage && !isFetching && !error && <WhenVisible run={fetchNextPage} />}
    </section>
  );
});

/** Marks the end of a list, to load more of it when that scrolls into view. */
function WhenVisible({ run }: { run(): unknown }): ReactNode {
  const marker = useRef<HTMLDivElement>(null);
  const onVisible = useEffectEvent(run);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && onVisible(),
    );
    if (marker.current) observer.observe(marker.current);
    return () => observer.disconnect();
  }, []);
  return <div ref={marker} className="relative -top-16 h-px" />;
}
