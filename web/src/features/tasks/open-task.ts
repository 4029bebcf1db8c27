import { useLocation, useNavigate } from 'react-router';
import { useIds } from '../../data/sync/use-outbox.ts';

interface OpenTask {
  openId: number | undefined;
  /** The current URL, with the task's panel open. */
  hrefOf(id: number): string;
  open(id: number): void;
  close(): void;
}

export function useOpenTask(): OpenTask {
  const { pathname, search } = useLocation();
  const { realId } = useIds();
  const navigate = useNavigate();

  function hrefOf(id?: number): string {
    const parameters = new URLSearchParams(search);
    if (id === undefined) parameters.delete('task');
    else parameters.set('task', String(id));
    return parameters.size > 0 ? `${pathname}?${parameters}` : pathname;
  }

  return {
    openId: realId(Number(new URLSearchParams(search).get('task'))) || undefined,
    hrefOf,
    open: (id) => navigate(hrefOf(id), { replace: true }),
    close: () => navigate(hrefOf()),
  };
}
