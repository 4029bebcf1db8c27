import { z } from 'zod';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { Change } from '../tasks/service.ts';
import { type ModelTask, presentForModel } from './present.ts';
import { defineTool, destructiveHints } from './tool.ts';

const tasksShown = 20;

export const undoChange = defineTool({
  title: 'Undo the last change',
  description: 'Reverse what was changed for the previous request. Each call goes one further back.',
  parameters: z.strictObject({}),
  needs: 'tasks:write',
  hints: destructiveHints,
  async run(_input, context): Promise<{ undone: number; tasks: ModelTask[] }> {
    const { principal, tasks, write } = context;
    const batchId = await context.batchToUndo();
    if (!batchId) throw new AppError('conflict', 'NothingToUndo', msg('There is nothing here to undo.'));
    const reverted = new Map<number, Task>();
    function review(changes: readonly Change[]): void {
      write.review?.(changes);
      for (const { task } of changes) if (task) reverted.set(task.id, task);
    }
    const { undone } = await tasks.undo(principal, batchId, { ...write, review }).catch((error: unknown) => {
      // A conflict error quotes the conflicting task, which may be personal or someone else's.
      if (error instanceof AppError) Object.assign(context.taint, { personalTasks: true, othersWords: true });
      throw error;
    });
    return { undone, tasks: await presentForModel([...reverted.values()].slice(0, tasksShown), context) };
  },
});
