import { z } from 'zod';
import { type BatchResult, batchResult } from './present.ts';
import { Ids } from './task-fields.ts';
import { additiveHints, defineTool } from './tool.ts';

export const duplicateTasks = defineTool({
  title: 'Duplicate tasks',
  description: 'Copy tasks, with their subtasks.',
  parameters: z.strictObject({ ids: Ids }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run({ ids }, context): Promise<BatchResult> {
    const { results } = await context.tasks.duplicate(context.principal, [...new Set(ids)], context.write);
    return batchResult(results, context);
  },
});
