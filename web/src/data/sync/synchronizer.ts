import type { SyncPage } from '../../../../core/src/api/schemas/sync.ts';
import type { BulkResult, Copies } from '../../../../core/src/api/schemas/tasks.ts';
import { type Delta, deltaOf, mapTables } from '../../../../core/src/sync/tables.ts';
import type { Api, Args } from '../api/client.ts';
import { ApiError } from '../errors.ts';
import type { LocalCopy } from './local-copy.ts';
import { idsOfCopies, type OutboxEntry, reasonFor, withoutDeletedPlace, withRealIds } from './outbox.ts';

const requestTimeoutMs = 120_000;
const firstRetryMs = 1000;
const longestRetryMs = 30_000;
const maxAttempts = 5;
const takeOverMs = 3000;
const idsKept = 200;

export interface SyncEvents {
  /** The server has answered a write, and refused it or a part of it if there is an `error`. */
  answered(entry: OutboxEntry, error?: { code: string; message: string }): void;
  pulled(page: SyncPage): void;
  /** Whether the last attempt reached the server. */
  reached(isReached: boolean): void;
}

interface Answer {
  /** The id of the row that the write made. */
  id?: number;
  changeId?: string | null;
  error?: Pick<ApiError, 'code' | 'message' | 'englishMessage'>;
  /** The tasks that a bulk write left alone, if it changed others. */
  refusedIds?: number[];
  copies?: Copies;
}

/** An error status that is not a known reason to wait, such as an outage or an expired token. */
function isRejection(error: unknown): error is ApiError {
  return (
    error instanceof ApiError && error.status >= 400 && error.status <= 500 && ![401, 408, 429].includes(error.status)
  );
}

/** The server's own verdict. A 500 or a proxy's answer may not be given again. */
function isRefusal(error: unknown): error is ApiError {
  return isRejection(error) && error.status < 500 && error.code !== 'Unreachable';
}

/** Sends the outbox and follows the change feed. A lock lets one tab at a time take the next step. */
export class Synchronizer {
  readonly #copy: LocalCopy;
  readonly #api: Api;
  readonly #lockName: string;
  readonly #events: SyncEvents;
  #isRunning = false;
  #isWanted = false;
  #isStopped = false;
  #failed = { key: '', attempts: 0 };
  #retryMs = firstRetryMs;
  #retryTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(copy: LocalCopy, api: Api, personId: string, events: SyncEvents) {
    this.#copy = copy;
    this.#api = api;
    this.#lockName = `sync:${personId}`;
    this.#events = events;
    copy.subscribe(() => this.#watchOtherTabs());
  }

  /** Sends what is waiting, and then reads what has changed. After a failure it tries again by itself. */
  async sync(): Promise<void> {
    this.#isWanted = true;
    if (this.#isRunning) return;
    this.#isRunning = true;
    clearTimeout(this.#retryTimer);
    this.#retryTimer = undefined;
    try {
      while (this.#isWanted && !this.#isStopped) await navigator.locks.request(this.#lockName, () => this.#step());
    } catch {
      this.#events.reached(false);
      if (!this.#isStopped) this.#retryTimer = setTimeout(() => this.sync(), this.#retryMs);
      this.#retryMs = Math.min(2 * this.#retryMs, longestRetryMs);
    } finally {
      this.#isRunning = false;
    }
  }

  /** Runs `erase` while nothing is being sent or read, and then starts over from an empty copy and outbox. */
  async startOver(erase: () => Promise<unknown>): Promise<void> {
    await navigator.locks.request(this.#lockName, async () => {
      await erase();
      await this.#copy.refresh();
      const { outbox, cursor } = this.#copy.snapshot;
      await this.#copy.update({ removeEntries: outbox.map(({ key }) => key), meta: { realIds: {}, changeIds: [] } });
      await this.#empty(cursor);
    });
    void this.sync();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#retryTimer);
  }

  /** Another tab may close before its write has reached the copy. */
  #watchOtherTabs(): void {
    const isWaiting = (): boolean => this.#copy.snapshot.outbox.some(({ refusal }) => !refusal);
    if (this.#isRunning || this.#isStopped || this.#retryTimer !== undefined || !isWaiting()) return;
    this.#retryTimer = setTimeout(() => {
      this.#retryTimer = undefined;
      if (isWaiting()) void this.sync();
    }, takeOverMs);
  }

  async #step(): Promise<void> {
    await this.#copy.refresh();
    if (this.#isStopped) return;
    const entry = this.#copy.snapshot.outbox.find(({ isSent }) => !isSent);
    await (entry ? this.#push(entry) : this.#pull());
    this.#retryMs = firstRetryMs;
    this.#events.reached(true);
  }

  async #push(entry: OutboxEntry): Promise<void> {
    const answer = await this.#send(entry).catch((failure) => this.#afterFailure(entry, failure));
    if (!answer) return;
    const { id, copies, changeId, refusedIds } = answer;
    const error = answer.error && { code: answer.error.code, message: reasonFor(answer.error.message) };
    const fallback = answer.error && withoutDeletedPlace(entry, answer.error.englishMessage);
    if (fallback) return void (await this.#copy.update({ putEntries: [fallback] }));
    const { realIds, changeIds } = this.#copy.snapshot;
    const isCreate = id !== undefined && entry.changes.some((change) => change.id === entry.newId);
    const changes = entry.changes.filter(
      (change) => !error || refusedIds?.includes(this.#copy.realId(change.id)) === false,
    );
    // A date that a teammate has already completed is as good as done, so there is nothing to look into.
    const refusal = error?.code === 'AlreadyCompleted' ? undefined : error?.message;
    await this.#copy.update({
      putEntries: [{ ...entry, changes, isSent: true, refusal }],
      meta: {
        ...(isCreate && { realIds: { ...realIds, ...idsOfCopies(entry, copies, realIds), [entry.newId]: id } }),
        ...(changeId && { changeIds: [...changeIds, [entry.key, changeId]] }),
      },
    });
    this.#events.answered(entry, error);
  }

  /**
   * A write that keeps failing while the feed can be read counts as refused, or it would block all that follow.
   * Undefined if it is to be sent again.
   */
  async #afterFailure({ key }: OutboxEntry, error: unknown): Promise<Answer | undefined> {
    if (!isRejection(error)) throw error;
    await this.#pull();
    this.#isWanted = true;
    const attempts = this.#failed.key === key ? this.#failed.attempts + 1 : 1;
    this.#failed = { key, attempts };
    if (attempts >= maxAttempts) return { error };
    await new Promise((resolve) => setTimeout(resolve, firstRetryMs * 2 ** (attempts - 1)));
    return undefined;
  }

  async #send({ key, write }: OutboxEntry): Promise<Answer> {
    const { realIds, changeIds } = this.#copy.snapshot;
    const { endpoint, ...request } = withRealIds(write, realIds);
    const options = { ...request, headers: { 'idempotency-key': key }, signal: AbortSignal.timeout(requestTimeoutMs) };
    if (write.endpoint === 'POST /api/changes/{id}/undo') {
      // In the outbox, an undo names its write by that entry's key.
      const id = changeIds.find(([entryKey]) => entryKey === write.params.id)?.[1];
      if (!id) return {};
      Object.assign(options, { params: { id } });
    }
    try {
      const { data, changeId } = await this.#api.write(endpoint, ...([options] as Args<typeof endpoint>));
      const answer: Partial<BulkResult> & Pick<Answer, 'id' | 'copies'> = data ?? {};
      const failed = answer.results?.filter(({ error }) => error) ?? [];
      const error = (failed.find(({ error }) => error?.error !== 'AlreadyCompleted') ?? failed[0])?.error;
      return {
        id: answer.id,
        copies: answer.copies,
        changeId: answer.changeId ?? changeId,
        error: error && new ApiError(error.status, error),
        refusedIds: failed.length < (answer.results?.length ?? 0) ? failed.map(({ id }) => id) : undefined,
      };
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // A teammate has made the same project or section meanwhile, so later writes use theirs.
      const isSame =
        (endpoint === 'POST /api/projects' && error.code === 'ProjectExists') ||
        (endpoint === 'POST /api/projects/{id}/sections' && error.code === 'SectionExists');
      return isSame ? (error.details as { id: number }) : { error };
    }
  }

  async #pull(): Promise<void> {
    this.#isWanted = false;
    const { cursor, isComplete } = this.#copy.snapshot;
    const signal = AbortSignal.timeout(requestTimeoutMs);
    const page = await this.#api.call('GET /api/sync', { query: { cursor }, signal }).catch((error) => {
      if (isRefusal(error) && (cursor || error.status === 403)) return error;
      throw error;
    });
    if (page instanceof ApiError) {
      // The cursor has expired, or the person may no longer read.
      this.#isWanted ||= page.status !== 403;
      return this.#empty(cursor);
    }
    this.#isWanted ||= page.more;
    const { outbox, members, realIds, changeIds } = this.#copy.snapshot;
    // At the end of the feed, the copy has the result of every write that was sent.
    const arrived = page.more ? [] : outbox.filter(({ isSent }) => isSent);
    const keptMembers = Object.entries(members).filter(([spaceId]) => !page.removedSpaceIds.includes(spaceId));
    const rowIds = Object.entries(realIds).sort(([, a], [, b]) => a - b);
    // Only the latest are needed, for Undo and for URLs, once nothing is waiting.
    const canForget = outbox.length === arrived.length && changeIds.length > 2 * idsKept;
    await this.#copy.update({
      delta: deltaOf(this.#copy.tables, page),
      after: cursor,
      meta: {
        cursor: page.cursor,
        isComplete: isComplete || !page.more,
        ...(page.removedSpaceIds.length > 0 && { members: Object.fromEntries(keptMembers) }),
        ...(canForget && { realIds: Object.fromEntries(rowIds.slice(-idsKept)), changeIds: changeIds.slice(-idsKept) }),
      },
      putEntries: arrived
        .filter(({ refusal, changes }) => refusal && changes.length > 0)
        .map((entry) => ({ ...entry, changes: [] })),
      removeEntries: arrived.filter(({ refusal }) => !refusal).map(({ key }) => key),
    });
    this.#events.pulled(page);
  }

  async #empty(after: string): Promise<void> {
    const delta = mapTables<Delta>((name) => ({ remove: [...this.#copy.tables[name].keys()], put: [] }));
    await this.#copy.update({ delta, after, meta: { cursor: '', isComplete: false, members: {} } });
  }
}
