import { z } from 'zod';
import { Id } from '../../../core/src/tasks/values.ts';
import { abridge } from '../lib/text.ts';
import { briefer, localTime, namesShown, type TaskBrief } from './brief.ts';
import { defineTool, reads } from './tool.ts';

const subtasksShown = 20;
const commentsShown = 10;
const commentLength = 1000;

interface TaskInFull {
  task: TaskBrief & { description?: string };
  subtasks: TaskBrief[];
  comments: { author?: string; at: string; text: string }[];
}

export const getTask = defineTool({
  title: 'Read a task',
  description: `Read one task with its description, first ${subtasksShown} subtasks and last ${commentsShown} comments.`,
  parameters: z.strictObject({ id: Id }),
  needs: 'tasks:read',
  hints: reads,
  async run({ id }, context): Promise<TaskInFull> {
    const { principal, tasks } = context;
    const task = await tasks.get(principal, id);
    const [{ tasks: subtasks }, allComments] = await Promise.all([
      tasks.list(principal, { parentId: id, sort: 'createdAt', limit: subtasksShown }),
      tasks.comments(principal, id),
    ]);
    const comments = allComments.slice(-commentsShown);
    const authors = comments.map(({ author }) => author.id);
    const [brief, names] = await Promise.all([briefer([task, ...subtasks], context), namesShown(authors, context)]);
    return {
      task: { ...brief(task), description: task.description || undefined },
      subtasks: subtasks.map(brief),
      comments: comments.map(({ author, createdAt, text }) => ({
        author: names.get(author.id),
        at: localTime(createdAt, principal.person.timeZone),
        text: abridge(text, commentLength),
      })),
    };
  },
});
