import { z } from 'zod';
import { parseInput } from '../../../core/src/api/input.ts';
import { TaskEdit } from '../../../core/src/api/schemas/tasks.ts';
import { Id } from '../../../core/src/tasks/values.ts';
import type { Edit } from '../tasks/service.ts';
import { type BatchResult, batchResult } from './present.ts';
import { Ids, Phrase } from './task-fields.ts';
import { additiveHints, defineTool, type ToolContext } from './tool.ts';

/** Defaults `seenDue` to the current due date, so that racing completions do not advance a repeat twice. */
export async function withSeenDue(edits: readonly Edit[], { principal, tasks }: ToolContext): Promise<Edit[]> {
  const ids = edits.filter(({ status, seenDue }) => status === 'Completed' && !seenDue).map(({ id }) => id);
  const current = principal.rights.includes('tasks:read') ? await tasks.getMany(principal, ids) : [];
  return edits.map((edit) => ({
    ...edit,
    seenDue: edit.seenDue ?? current.find(({ id }) => id === edit.id)?.due ?? undefined,
  }));
}

export const completeTasks = defineTool({
  title: 'Complete tasks',
  description: 'Mark tasks as done. A repeating task moves on to its next date.',
  parameters: z.strictObject({
    ids: Ids,
    seen: z
      .array(z.strictObject({ id: Id, due: Phrase }))
      .optional()
      .describe('For repeating tasks: `due` as you read it, in case a teammate has completed that date since'),
    skip: z.boolean().optional().describe('Skip this date of a repeat instead'),
  }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run({ ids, seen = [], skip }, context): Promise<BatchResult> {
    const { principal, tasks, write } = context;
    if (skip) return batchResult((await tasks.skip(principal, [...new Set(ids)], write)).results, context);
    const edits = [...new Set(ids)].map((id) =>
      parseInput(TaskEdit, { id, status: 'Completed', seenDue: seen.find((task) => task.id === id)?.due }),
    );
    const { results } = await tasks.update(principal, await withSeenDue(edits, context), write);
    return batchResult(results, context);
  },
});
