import { useEffect } from 'react';
import { useLocation, useNavigate } from 'react-router';
import { useIds } from '../../../data/sync/use-outbox.ts';

const idInUrl = /(?<=^\/projects\/|^\/filters\/|[?&]task=|[?&]projectId=)\d+/g;

export function mapIdsInUrl(url: string, map: (id: number) => number): string {
  return url.replaceAll(idInUrl, (id) => (map(Number(id)) === Number(id) ? id : String(map(Number(id)))));
}

/** Replaces temporary ids in the URL with the server's, so that it also works as a bookmark or on another device. */
export function useRealUrl(): void {
  const { realId } = useIds();
  const { pathname, search } = useLocation();
  const navigate = useNavigate();
  const url = pathname + search;
  useEffect(() => {
    const realUrl = mapIdsInUrl(url, realId);
    // The browser's location is ahead of the router's while a navigation renders.
    if (realUrl !== url && url === location.pathname + location.search) navigate(realUrl, { replace: true });
  }, [url, realId, navigate]);
}
