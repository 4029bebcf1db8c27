import { z } from 'zod';
import { CommentText } from '../../../core/src/api/schemas/tasks.ts';
import { Id } from '../../../core/src/tasks/values.ts';
import { briefer, type TaskBrief } from './brief.ts';
import { adds, defineTool } from './tool.ts';

export const addComment = defineTool({
  title: 'Comment on a task',
  description: 'Add a comment to a task.',
  parameters: z.strictObject({ id: Id, text: CommentText }),
  needs: 'tasks:write',
  hints: adds,
  async run({ id, text }, context): Promise<{ task: TaskBrief }> {
    const { principal, tasks, write } = context;
    const task = await tasks.get(principal, id);
    await tasks.addComment(principal, id, text, write);
    const brief = await briefer([task], context);
    return { task: brief(task) };
  },
});
