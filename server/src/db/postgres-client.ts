import type { PostgresPoolClient } from 'kysely';
import type pg from 'pg';

// Kysely passes the driver nothing but SQL and values, so these two options travel as comments in the SQL.
export const preparedMarker = ' /* prepared */';
export const deferredMarker = ' /* deferred */';

/** pg cannot drop a prepared statement, so a connection that has this many is replaced. */
const maxPrepared = 200;

/** The names of each connection's prepared statements, by their SQL. */
const preparedNames = new WeakMap<pg.ClientBase, Map<string, string>>();

function isFull(client: pg.ClientBase): boolean {
  return (preparedNames.get(client)?.size ?? 0) >= maxPrepared;
}

function nameFor(client: pg.ClientBase, text: string): string | undefined {
  if (!text.endsWith(preparedMarker)) return undefined;
  const names = preparedNames.getOrInsertComputed(client, () => new Map());
  if (!names.has(text) && !isFull(client)) names.set(text, `remit_${names.size}`);
  return names.get(text);
}

/** Sends the queries from this turn of the event loop in one write. */
export function batchWrites({ connection: { stream } }: Pick<pg.Client, 'connection'>): void {
  if (stream.writableCorked) return;
  stream.cork();
  setImmediate(() => stream.uncork());
}

/**
 * Wraps a pipelined connection. `begin` and deferred statements are not waited for: they go out in the same write as
 * the next statement, which fails if they did. Waiting for each makes a create a fifth slower.
 */
export function asKyselyClient(client: pg.PoolClient, release: (mustClose: boolean) => void): PostgresPoolClient {
  let hasTimedOut = false;
  const unanswered: Promise<unknown>[] = [];
  async function query(text: string, values: unknown[]): Promise<Partial<pg.QueryResult>> {
    batchWrites(client);
    const name = nameFor(client, text);
    // pg copies an object of options, which is slow.
    const result = client.query(name ? { name, text } : text, values);
    // pg closes the connection then, but the pool could hand it out again first.
    result.catch((error: Error) => (hasTimedOut ||= error.message === 'Query read timeout'));
    if (text === 'begin' || text.endsWith(deferredMarker + preparedMarker)) {
      unanswered.push(result);
      return { rows: [] };
    }
    if (unanswered.length > 0) await Promise.all([...unanswered.splice(0), result]);
    return result;
  }
  return {
    query: query as unknown as PostgresPoolClient['query'],
    release: () => release(hasTimedOut || isFull(client)),
  };
}
