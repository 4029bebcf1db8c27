import { z } from 'zod';
import { limits } from '../../../core/src/api/limits.ts';
import { type BatchResult, batchResult } from './present.ts';
import { Ids } from './task-fields.ts';
import { defineTool, destructiveHints } from './tool.ts';

export const deleteTasks = defineTool({
  title: 'Delete tasks',
  description: `Move tasks and their subtasks to the trash, where they stay for ${limits.trashDays} days.`,
  parameters: z.strictObject({ ids: Ids }),
  needs: 'tasks:write',
  hints: { ...destructiveHints, idempotentHint: true },
  async run({ ids }, context): Promise<BatchResult> {
    const tasks = [...new Set(ids)].map((id) => ({ id }));
    const { results } = await context.tasks.remove(context.principal, tasks, context.write);
    return batchResult(results, context);
  },
});
