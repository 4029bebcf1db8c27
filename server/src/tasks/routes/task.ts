import type { Context } from 'koa';
import { z } from 'zod';
import { booleanParameter } from '../../../../core/src/api/input.ts';
import { Task, TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { BulkOutcome, TaskService } from '../service.ts';
import { ById, InSpace, withChangeId } from './shared.ts';

const tag = 'Tasks';
const path = '/api/tasks/{id}';

const Precondition = z.object({
  'if-match': z
    .string()
    .optional()
    .describe("The task's ETag, or several. The answer is 412 if none of them is current"),
});

function expectedVersions({ 'if-match': etags }: z.output<typeof Precondition>): number[] | undefined {
  if (!etags || etags === '*') return undefined;
  // A compressing proxy marks ETags as weak. One that is not ours gives NaN, which matches no version.
  return (etags.match(/(?:W\/)?"[^"]*"|[^\s,]+/g) ?? []).map((etag) => Number(/^(?:W\/)?"?(\d+)"?$/.exec(etag)?.[1]));
}

function withEtag(ctx: Context, task: Task): Task {
  ctx.etag = String(task.version);
  return task;
}

function onlyTask(ctx: Context, { results: [result], changeId }: BulkOutcome): Task {
  const { error, task } = result ?? {};
  if (error) throw error;
  return withChangeId(ctx, { result: task as Task, changeId });
}

export function taskRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path,
      tag,
      summary: 'Read a task',
      needs: 'tasks:read',
      params: ById,
      query: InSpace.extend({ trashed: booleanParameter.optional().describe('Look in the trash too') }),
      response: Task,
      handle: async ({ ctx, principal, params, query }) => withEtag(ctx, await tasks.get(principal, params.id, query)),
    }),
    route({
      method: 'PATCH',
      path,
      tag,
      summary: 'Change the fields named, and no others',
      needs: 'tasks:write',
      params: ById,
      headers: Precondition,
      body: TaskUpdate,
      response: Task,
      async handle({ ctx, principal, params, headers, body }) {
        const edit = { ...body, id: params.id, version: expectedVersions(headers) };
        return withEtag(ctx, onlyTask(ctx, await tasks.update(principal, [edit])));
      },
    }),
    route({
      method: 'DELETE',
      path,
      tag,
      summary: 'Move a task and its subtasks to the trash',
      needs: 'tasks:write',
      params: ById,
      headers: Precondition,
      handle: async ({ ctx, principal, params, headers }) =>
        onlyTask(ctx, await tasks.remove(principal, [{ id: params.id, version: expectedVersions(headers) }])),
    }),
    route({
      method: 'POST',
      path: `${path}/restore`,
      tag,
      summary: 'Bring a task back from the trash',
      needs: 'tasks:write',
      params: ById,
      response: Task,
      handle: async ({ ctx, principal, params }) =>
        withEtag(ctx, onlyTask(ctx, await tasks.restore(principal, [params.id]))),
    }),
  ];
}
