import { openEventStream } from '../../http/event-stream.ts';
import { type Route, route } from '../../http/route.ts';
import type { Directory } from '../../identity/directory.ts';
import { spaceIdsOf } from '../access.ts';
import type { LiveUpdates } from '../live-updates.ts';

export function liveUpdatesRoute(live: LiveUpdates, directory: Directory): Route {
  return route('GET /api/events', ({ ctx, principal }) => {
    const { send, close, ended } = openEventStream(ctx);
    const revoked = directory.watch(principal, ended);
    if (revoked.aborted) close();
    revoked.addEventListener('abort', close);
    live.subscribe({ spaceIds: spaceIdsOf(principal), send, close }, ended);
  });
}
