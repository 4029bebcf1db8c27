import { z } from 'zod';
import { CommentText } from '../../../core/src/api/schemas/tasks.ts';
import { Id } from '../../../core/src/tasks/values.ts';
import { type ModelTask, taskPresenter } from './present.ts';
import { additiveHints, defineTool } from './tool.ts';

export const addComment = defineTool({
  title: 'Comment on a task',
  description: 'Add a comment to a task.',
  parameters: z.strictObject({ id: Id, text: CommentText }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run({ id, text }, context): Promise<{ task: ModelTask }> {
    const { principal, tasks, write } = context;
    const task = await tasks.get(principal, id);
    await tasks.addComment(principal, id, { text }, write);
    const present = await taskPresenter([task], context);
    return { task: present(task) };
  },
});
