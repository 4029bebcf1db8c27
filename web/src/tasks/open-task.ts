import { useLocation, useNavigate } from 'react-router';

interface OpenTask {
  openId: number | undefined;
  /** This very list, with the task's panel beside it. */
  addressOf(id: number): string;
  open(id: number): void;
  close(): void;
}

export function useOpenTask(): OpenTask {
  const { pathname, search } = useLocation();
  const navigate = useNavigate();

  function addressOf(id?: number): string {
    const parameters = new URLSearchParams(search);
    if (id === undefined) parameters.delete('task');
    else parameters.set('task', String(id));
    return parameters.size > 0 ? `${pathname}?${parameters}` : pathname;
  }

  return {
    openId: Number(new URLSearchParams(search).get('task')) || undefined,
    addressOf,
    open: (id) => navigate(addressOf(id), { replace: true }),
    close: () => navigate(addressOf()),
  };
}
