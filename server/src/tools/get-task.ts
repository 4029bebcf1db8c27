import { z } from 'zod';
import { Id } from '../../../core/src/tasks/values.ts';
import { ellipsize } from '../lib/text.ts';
import { loadNames, localTime, type ModelTask, taskPresenter } from './present.ts';
import { defineTool, readOnlyHints } from './tool.ts';

const subtasksShown = 20;
const commentsShown = 10;
const commentLength = 1000;

interface TaskDetails {
  task: ModelTask & { description?: string };
  subtasks: ModelTask[];
  comments: { author?: string; at: string; text: string }[];
}

export const getTask = defineTool({
  title: 'Read a task',
  description: `Read one task with its description, first ${subtasksShown} subtasks and last ${commentsShown} comments.`,
  parameters: z.strictObject({ id: Id }),
  needs: 'tasks:read',
  hints: readOnlyHints,
  async run({ id }, context): Promise<TaskDetails> {
    const { principal, tasks } = context;
    const task = await tasks.get(principal, id);
    const [{ tasks: subtasks }, allComments] = await Promise.all([
      tasks.list(principal, { parentId: id, sort: 'createdAt', limit: subtasksShown }),
      tasks.comments(principal, id),
    ]);
    const comments = allComments.slice(-commentsShown);
    const authors = comments.map(({ author }) => author.id);
    const [present, names] = await Promise.all([
      taskPresenter([task, ...subtasks], context),
      loadNames(authors, context),
    ]);
    return {
      task: { ...present(task), description: task.description || undefined },
      subtasks: subtasks.map(present),
      comments: comments.map(({ author, createdAt, text }) => ({
        author: names.get(author.id),
        at: localTime(createdAt, principal.person.timeZone),
        text: ellipsize(text, commentLength),
      })),
    };
  },
});
