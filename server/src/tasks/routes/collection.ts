import { z } from 'zod';
import { IdempotencyHeaders, integerParameter, text } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { Locale, TimeZone } from '../../../../core/src/api/schemas/account.ts';
import { QuickAdd, Stretch } from '../../../../core/src/api/schemas/quick-add.ts';
import {
  BulkResult,
  Id,
  NewTask,
  Overview,
  SpaceId,
  Summary,
  Task,
  TaskEdit,
  TaskPage,
  TaskQuery,
} from '../../../../core/src/api/schemas/tasks.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import { statuses } from '../../http/errors.ts';
import { type Route, route } from '../../http/route.ts';
import type { BulkOutcome, TaskService } from '../service.ts';
import { InSpace, withChangeId } from './shared.ts';

const tag = 'Tasks';

const Ids = z.strictObject({ ids: z.array(Id).min(1).max(limits.bulkItems) });

const QuickAddRequest = z.strictObject({
  text: text(limits.messageLength).regex(/\S/, 'must not be empty'),
  now: z.iso
    .datetime({ offset: true, local: true })
    .regex(/^(19|[2-8]\d)/, 'must be from 1900 on')
    .optional(),
  timeZone: TimeZone.optional(),
  locale: Locale.optional(),
  spaceId: SpaceId.optional().describe('Whose members may be named'),
  ignore: z.array(Stretch).max(50).optional().describe('Stretches of the text to leave in the title'),
});

/** A time with no offset is on the caller's own clock. */
function instantFrom(time: string, timeZone: string): Temporal.Instant {
  const hasOffset = /(Z|[+-]\d\d:\d\d)$/.test(time);
  const whole = time.replace(/\.\d+/, '');
  return hasOffset
    ? Temporal.Instant.from(whole)
    : Temporal.PlainDateTime.from(whole).toZonedDateTime(timeZone).toInstant();
}

function withStatuses({ changeId, results }: BulkOutcome): BulkResult {
  return {
    changeId,
    results: results.map(({ id, task, error }) => ({
      id,
      task,
      error: error && { ...error.toJSON(), status: statuses[error.kind] },
    })),
  };
}

export function collectionRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path: '/api/tasks',
      tag,
      summary: 'List and search tasks',
      needs: 'tasks:read',
      query: TaskQuery,
      response: TaskPage,
      handle: ({ principal, query }) => tasks.list(principal, query),
    }),
    route({
      method: 'POST',
      path: '/api/tasks',
      tag,
      summary: 'Create a task',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      body: NewTask,
      status: 201,
      response: Task,
      async handle({ ctx, principal, headers, body }) {
        const written = await tasks.create(principal, [body], { idempotencyKey: headers['idempotency-key'] });
        const task = withChangeId(ctx, written)[0] as Task;
        ctx.set('Location', `/api/tasks/${task.id}`);
        ctx.etag = String(task.version);
        return task;
      },
    }),
    route({
      method: 'POST',
      path: '/api/tasks/parse',
      tag,
      summary: 'Read a line as quick add would, and store nothing',
      needs: 'tasks:read',
      body: QuickAddRequest,
      response: QuickAdd,
      async handle({ principal, body }) {
        const { timeZone = principal.person.timeZone, locale = principal.person.locale, spaceId, ignore } = body;
        const projects = await tasks.projects(principal, spaceId);
        const people = spaceId ? await tasks.members(principal, spaceId) : [];
        return parseQuickAdd(body.text, {
          now: body.now ? instantFrom(body.now, timeZone) : Temporal.Now.instant(),
          timeZone,
          locale,
          ignore,
          projects: projects.map((project) => project.name),
          people: people.map((person) => person.name),
        });
      },
    }),
    route({
      method: 'GET',
      path: '/api/tasks/summary',
      tag,
      summary: 'Count tasks by status, priority and lateness',
      needs: 'tasks:read',
      query: InSpace,
      response: Summary,
      handle: ({ principal, query }) => tasks.summary(principal, query.spaceId),
    }),
    route({
      method: 'GET',
      path: '/api/tasks/overview',
      tag,
      summary: 'Count completions by day, and open tasks by project',
      needs: 'tasks:read',
      query: InSpace.extend({ days: integerParameter(1, 366).default(30) }),
      response: Overview,
      handle: ({ principal, query }) => tasks.overview(principal, query.days, query.spaceId),
    }),
    route({
      method: 'POST',
      path: '/api/tasks/bulk/update',
      tag,
      summary: 'Change several tasks, with a result for each',
      needs: 'tasks:write',
      body: z.strictObject({ tasks: z.array(TaskEdit).min(1).max(limits.bulkItems) }),
      response: BulkResult,
      handle: ({ principal, body }) => tasks.update(principal, body.tasks).then(withStatuses),
    }),
    route({
      method: 'POST',
      path: '/api/tasks/bulk/delete',
      tag,
      summary: 'Move several tasks to the trash, with a result for each',
      needs: 'tasks:write',
      body: Ids,
      response: BulkResult,
      handle: ({ principal, body }) =>
        tasks
          .remove(
            principal,
            body.ids.map((id) => ({ id })),
          )
          .then(withStatuses),
    }),
    route({
      method: 'POST',
      path: '/api/tasks/bulk/restore',
      tag,
      summary: 'Bring several tasks back from the trash, with a result for each',
      needs: 'tasks:write',
      body: Ids,
      response: BulkResult,
      handle: ({ principal, body }) => tasks.restore(principal, body.ids).then(withStatuses),
    }),
  ];
}
