import { z } from 'zod';
import type { TaskEdit } from '../../tasks/schemas.ts';
import { type BatchResult, batchResult } from './brief.ts';
import { Ids } from './task-fields.ts';
import { adds, defineTool } from './tool.ts';

export const completeTasks = defineTool({
  title: 'Complete tasks',
  description: 'Mark tasks as done. A repeating task moves on to its next date.',
  parameters: z.strictObject({ ids: Ids }),
  needs: 'tasks:write',
  hints: adds,
  async run({ ids }, context): Promise<BatchResult> {
    const edits = [...new Set(ids)].map((id): TaskEdit => ({ id, status: 'Completed' }));
    const { results } = await context.tasks.update(context.principal, edits, context.write);
    return batchResult(results, context);
  },
});
