import type { AppError } from '../../../../core/src/api/errors.ts';
import { type RowChange, temporaryId } from '../../../../core/src/sync/changes.ts';
import type { Write } from '../../../../core/src/sync/predict.ts';
import { t } from '../../ui/i18n.ts';
import { useMe } from '../me.ts';
import { loadRules } from './load-rules.ts';
import { type OutboxEntry, type RealIds, typedText, withRealIds } from './outbox.ts';
import { useCopy, useSync } from './provider.tsx';

/** Shows a write at once and puts it in the outbox. Rejects if its input is not valid. `changes` are predicted by default. */
export type Enqueue = (write: Write, summary: string, changes?: RowChange[]) => Promise<OutboxEntry>;

export function useEnqueue(): Enqueue {
  const { copy, sync } = useSync();
  const me = useMe();
  return async (given, summary, knownChanges) => {
    const { predict } = await loadRules();
    const { rows, realIds, outbox } = copy.snapshot;
    const newId = temporaryId();
    const now = new Date();
    const write = withRealIds(given, realIds);
    const changes = knownChanges ?? withWordedErrors(() => predict(write, { rows, me, newId, now: now.toISOString() }));
    // After the last entry even if the clock has been set back.
    const order = Math.max(now.getTime(), (outbox.at(-1)?.order ?? 0) + 1);
    const entry = { key: crypto.randomUUID(), order, write, changes, newId, summary, isSent: false };
    void copy.update({ putEntries: [entry] }).then(sync);
    return entry;
  };
}

function withWordedErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { wording } = error as AppError;
    throw wording ? new Error(t(wording)) : error;
  }
}

export interface RefusedWrite {
  key: string;
  summary: string;
  reason: string;
  /** What the person typed. It may be empty. */
  text: string;
  dismiss(): void;
}

/** The summaries of the writes that wait to be sent, and the writes that the server has refused. */
export function useOutbox(): { unsent: { key: string; summary: string }[]; refused: RefusedWrite[] } {
  const { copy } = useSync();
  const outbox = useCopy((snapshot) => snapshot.outbox);
  return {
    unsent: outbox.filter(({ isSent }) => !isSent),
    refused: outbox.flatMap((entry) => {
      const { key, summary, refusal: reason } = entry;
      const dismiss = (): void => void copy.update({ removeEntries: [key] });
      return reason ? { key, summary, reason, text: typedText(entry), dismiss } : [];
    }),
  };
}

interface Ids {
  /** The server's id for a row that was made here, once there is one. For ids that a URL or a screen has kept. */
  realId(id: number): number;
  /** The id that a row had first. For React keys and drafts, which must not change when the server answers. */
  firstId(id: number): number;
}

const idsOf = new WeakMap<RealIds, Ids>();

export function useIds(): Ids {
  return useCopy(({ realIds }) => {
    if (!idsOf.has(realIds)) {
      const firstIds = new Map(Object.entries(realIds).map(([temporary, id]) => [id, Number(temporary)]));
      idsOf.set(realIds, { realId: (id) => realIds[id] ?? id, firstId: (id) => firstIds.get(id) ?? id });
    }
    return idsOf.get(realIds) as Ids;
  });
}
