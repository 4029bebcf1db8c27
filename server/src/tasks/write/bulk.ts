import { AppError } from '../../../../core/src/api/errors.ts';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { presentTask } from '../access.ts';
import type { TaskContext } from '../deps.ts';
import type { BulkOutcome, Target, WriteOptions } from '../service.ts';
import { type Work, write } from './transaction.ts';

export function checkVersion(task: TaskRecord, version: Target['version']): void {
  if (version === undefined || [version].flat().includes(task.version)) return;
  throw new AppError(
    'stale',
    'StaleVersion',
    `Task ${task.id} has changed since you read it; it is at version ${task.version}.`,
    {
      details: { version: task.version },
    },
  );
}

/** Acts on each item in one transaction. `act` does all its checks before its one save, so a refusal leaves no trace. */
export async function writeEach<Item extends Target & { spaceId?: string }>(
  context: TaskContext,
  principal: Principal,
  items: readonly Item[],
  options: WriteOptions,
  act: (work: Work, item: Item) => Promise<TaskRecord>,
): Promise<BulkOutcome> {
  const { result: results, changeId } = await write(context, principal, options, async (work) => {
    await work.lockSpaces(
      items.map((item) => item.id),
      items.flatMap((item) => item.spaceId ?? []),
    );
    const results: BulkOutcome['results'] = [];
    for (const item of items) {
      try {
        results.push({ id: item.id, task: presentTask(principal, await act(work, item)) });
      } catch (error) {
        if (!(error instanceof AppError) || error.isFault) throw error;
        results.push({ id: item.id, error });
      }
    }
    return results;
  });
  return { changeId, results };
}
