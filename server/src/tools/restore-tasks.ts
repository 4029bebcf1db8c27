import { z } from 'zod';
import { type BatchResult, batchResult } from './present.ts';
import { Ids } from './task-fields.ts';
import { additiveHints, defineTool } from './tool.ts';

export const restoreTasks = defineTool({
  title: 'Restore tasks',
  description: 'Take tasks out of the trash.',
  parameters: z.strictObject({ ids: Ids }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run({ ids }, context): Promise<BatchResult> {
    const { results } = await context.tasks.restore(context.principal, [...new Set(ids)], context.write);
    return batchResult(results, context);
  },
});
