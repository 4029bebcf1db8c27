import { useQuery } from '@tanstack/react-query';
import { useEffect, useState } from 'react';
import type { FileCookie } from '../../../../core/src/api/schemas/account.ts';
import type { Attachment } from '../../../../core/src/api/schemas/tasks.ts';
import { useApi } from '../../api/use-api.ts';
import { useVisitedSpaceId } from '../data/visited-space.ts';

const renewalMs = 60_000;

/** An address that the browser can load by itself, with our cookie. On another origin that would be third-party, so there is none. */
export function useCookieAddress({ url }: Attachment): string | undefined {
  const api = useApi();
  const spaceId = useVisitedSpaceId();
  const address = api.url(url);
  if (spaceId) address.searchParams.set('spaceId', spaceId);
  const { data: cookie } = useQuery({
    queryKey: ['file cookie'],
    enabled: address.origin === location.origin,
    queryFn: async () => (await api.write<FileCookie>('POST', '/api/file-cookie')).data,
    refetchInterval: renewalMs,
    gcTime: 0,
  });
  return cookie && address.href;
}

/** Where an <img> finds an attachment: by the cookie, or else in a copy fetched with the token. */
export function useImageAddress(image: Attachment): string | undefined {
  const api = useApi();
  const spaceId = useVisitedSpaceId();
  const { data: content } = useQuery({
    queryKey: ['image', image.id],
    enabled: api.url(image.url).origin !== location.origin,
    queryFn: async () => (await api.request('GET', image.url, { query: { spaceId } })).blob(),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const [copy, setCopy] = useState<string>();
  useEffect(() => {
    if (!content) return;
    const address = URL.createObjectURL(content);
    setCopy(address);
    return () => URL.revokeObjectURL(address);
  }, [content]);
  return useCookieAddress(image) ?? copy;
}
