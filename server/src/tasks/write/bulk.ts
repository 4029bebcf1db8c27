import { AppError } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { Copies, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { presentTask } from '../access.ts';
import type { TaskDeps } from '../deps.ts';
import type { BulkOutcome, Target, WriteOptions } from '../service.ts';
import { type TaskTransaction, write } from './transaction.ts';

/** Plain data, since it may be stored under an idempotency key. */
interface StoredResult {
  id: number;
  task?: Task;
  copies?: Copies;
  error?: Pick<AppError, 'kind' | 'code' | 'message' | 'wording' | 'details'>;
}

export function checkVersion(task: TaskRecord, version: Target['version']): void {
  if (version === undefined || [version].flat().includes(task.version)) return;
  throw new AppError(
    'stale',
    'StaleVersion',
    msg('Task {id} has changed since you read it; it is at version {version}.', { id: task.id, version: task.version }),
    {
      details: { version: task.version },
    },
  );
}

/** Writes each item in one transaction. `run` must do its checks before it saves, so that a refused item changes nothing. */
export async function writeEach<Item extends Target & { spaceId?: string }>(
  deps: TaskDeps,
  principal: Principal,
  items: readonly Item[],
  options: WriteOptions,
  run: (tx: TaskTransaction, item: Item) => Promise<TaskRecord & { copies?: Copies }>,
): Promise<BulkOutcome> {
  const { result: results, changeId } = await write(deps, principal, options, async (tx) => {
    await tx.lockSpaces(
      items.map((item) => item.id),
      items.flatMap((item) => item.spaceId ?? []),
    );
    const results: StoredResult[] = [];
    for (const item of items) {
      try {
        const { copies, ...task } = await run(tx, item);
        results.push({ id: item.id, task: presentTask(principal, task), ...(copies && { copies }) });
      } catch (error) {
        if (!(error instanceof AppError) || error.isFault) throw error;
        const { kind, code, message, wording, details } = error;
        results.push({ id: item.id, error: { kind, code, message, wording, details } });
      }
    }
    return results;
  });
  return {
    changeId,
    results: results.map(({ error, ...result }) => ({
      ...result,
      error: error && new AppError(error.kind, error.code, error.wording ?? error.message, error),
    })),
  };
}
