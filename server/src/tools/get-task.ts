import { z } from 'zod';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import { Id } from '../../../core/src/tasks/values.ts';
import { ellipsize } from '../lib/text.ts';
import { loadNames, localTime, type ModelTask, taskPresenter } from './present.ts';
import { Phrase } from './task-fields.ts';
import { defineTool, readOnlyHints, type ToolContext } from './tool.ts';

const subtasksShown = 20;
const commentsShown = 10;
const filesShown = 20;
const changesShown = 20;
const commentLength = 1000;

interface TaskDetails {
  task: ModelTask & { description?: string };
  subtasks: ModelTask[];
  comments: { author?: string; at: string; text: string }[];
  history?: { by?: string; at: string; text: string }[];
  files?: string[];
  passages?: { file: string; page?: number; text: string }[];
}

async function historyOf(id: number, context: ToolContext): Promise<TaskDetails['history']> {
  const { principal, tasks } = context;
  const { history } = await tasks.history(principal, id, { limit: changesShown });
  const names = await loadNames(
    history.map(({ actor }) => actor.id),
    context,
  );
  return history.map(({ actor, at, action, fields }) => ({
    by: names.get(actor.id),
    at: localTime(at, principal.person.timeZone),
    text: [
      action,
      ...(action === 'created' ? [] : fields).map(
        ({ name, after }) => `${name}: ${ellipsize(JSON.stringify(after ?? null), 100)}`,
      ),
    ].join(', '),
  }));
}

async function filesOf(
  task: Task,
  question: string | undefined,
  context: ToolContext,
): Promise<Pick<TaskDetails, 'files' | 'passages'>> {
  const { principal, tasks, search, taint } = context;
  const attachments = await tasks.attachments(principal, task.id);
  if (attachments.length === 0) return {};
  taint.othersWords ||= attachments.some(({ author }) => author.id !== principal.person.id);
  const files = attachments.slice(0, filesShown).map(({ name }) => name);
  if (!question) return { files };
  Object.assign(taint, { file: true, othersWords: true });
  const passages = (await search.filePassages(task, question)).flatMap(({ attachmentId, page, text }) => {
    const file = attachments.find(({ id }) => id === attachmentId)?.name;
    return file ? { file, page: page ?? undefined, text } : [];
  });
  return { files, passages };
}

export const getTask = defineTool({
  title: 'Read a task',
  description: `Read one task with its description, first ${subtasksShown} subtasks and last ${commentsShown} comments.`,
  parameters: z.strictObject({
    id: Id,
    history: z.boolean().optional().describe('Add its latest changes'),
    searchFiles: Phrase.optional().describe('Words to find in its files. Cite the file and page'),
  }),
  needs: 'tasks:read',
  hints: readOnlyHints,
  async run({ id, history, searchFiles }, context): Promise<TaskDetails> {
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
      ...(await filesOf(task, searchFiles, context)),
      history: history ? await historyOf(id, context) : undefined,
    };
  },
});
