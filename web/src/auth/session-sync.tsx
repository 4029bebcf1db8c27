import { useEffect, useEffectEvent } from 'react';
import { useMe } from '../data/me.ts';
import { useRetryFailedQueries } from '../data/provider.tsx';
import { useSync } from '../data/sync/provider.tsx';
import { carryOutbox, takeCarriedOutbox } from './carried-outbox.ts';
import { useSession } from './session.ts';

/** Resumes sending when a token arrives, and takes an outbox that is not stored through a redirect. */
export function SessionSync(): null {
  const { events } = useSession();
  const { id } = useMe();
  const { copy, sync } = useSync();
  const retryFailedQueries = useEffectEvent(useRetryFailedQueries());

  useEffect(() => {
    function resume(): void {
      void sync();
      void retryFailedQueries();
    }
    function leave(): void {
      if (!copy.snapshot.isStored) carryOutbox(id, copy.snapshot);
    }
    const carried = takeCarriedOutbox(id);
    if (carried) void copy.update(carried).then(sync);
    const stop = new AbortController();
    events.addEventListener('signedIn', resume, { signal: stop.signal });
    events.addEventListener('leaving', leave, { signal: stop.signal });
    return () => stop.abort();
  }, [events, id, copy, sync]);

  return null;
}
