import { z } from 'zod';
import { parseInput } from '../../../core/src/api/input.ts';
import { NewTask } from '../../../core/src/api/schemas/tasks.ts';
import { type ModelTask, presentForModel } from './present.ts';
import { TaskFields, tasksPerCall, toPatch } from './task-fields.ts';
import { additiveHints, defineTool } from './tool.ts';

export const createTasks = defineTool({
  title: 'Create tasks',
  description: 'Create tasks, all or none. They are personal unless a shared space, project or parent is given.',
  parameters: z.strictObject({
    tasks: z
      .array(TaskFields.required({ title: true }))
      .min(1)
      .max(tasksPerCall),
  }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run(input, context): Promise<{ tasks: ModelTask[] }> {
    const { principal, tasks, write } = context;
    const drafts: NewTask[] = [];
    for (const fields of input.tasks) {
      const parent = fields.parentId ? await tasks.get(principal, fields.parentId) : undefined;
      drafts.push(parseInput(NewTask, await toPatch(fields, parent, context)));
    }
    const { result } = await tasks.create(principal, drafts, write);
    return { tasks: await presentForModel(result, context) };
  },
});
