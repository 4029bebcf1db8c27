import { z } from 'zod';
import { limits } from '../../../core/src/api/limits.ts';
import { CommentText } from '../../../core/src/api/schemas/tasks.ts';
import { Id, Name } from '../../../core/src/tasks/values.ts';
import { type ModelTask, taskPresenter } from './present.ts';
import { findPersonId } from './references.ts';
import { additiveHints, defineTool } from './tool.ts';

export const addComment = defineTool({
  title: 'Comment on a task',
  description: 'Add a comment to a task.',
  parameters: z.strictObject({
    id: Id,
    text: CommentText,
    mentions: z.array(Name).max(limits.mentionsPerComment).optional().describe('People to notify'),
  }),
  needs: 'tasks:write',
  hints: additiveHints,
  async run({ id, text, mentions: names = [] }, context): Promise<{ task: ModelTask }> {
    const { principal, tasks, write } = context;
    const task = await tasks.get(principal, id);
    const mentions = await Promise.all(names.map((name) => findPersonId(name, task.spaceId, context)));
    await tasks.addComment(principal, id, { text, mentions }, write);
    const present = await taskPresenter([task], context);
    return { task: present(task) };
  },
});
