import type { Context } from 'koa';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { BulkResult, Copies, Task } from '../../../../core/src/api/schemas/tasks.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import { statuses } from '../../http/errors.ts';
import { type Route, route } from '../../http/route.ts';
import { translatorFor } from '../../lib/i18n.ts';
import type { BulkOutcome, TaskService } from '../service.ts';
import { idempotent, withChangeId } from './writes.ts';

/** A time with no offset is on the caller's own clock. */
function instantFrom(time: string, timeZone: string): Temporal.Instant {
  const hasOffset = /(Z|[+-]\d\d:\d\d)$/.test(time);
  const whole = time.replace(/\.\d+/, '');
  return hasOffset
    ? Temporal.Instant.from(whole)
    : Temporal.PlainDateTime.from(whole).toZonedDateTime(timeZone).toInstant();
}

function withStatuses({ changeId, results }: BulkOutcome, { person }: Principal): BulkResult {
  return {
    changeId,
    results: results.map(({ id, task, error }) => ({
      id,
      task,
      error: error && { ...error.bodyIn(translatorFor(person.locale)), status: statuses[error.kind] },
    })),
  };
}

function expectedVersions({ 'if-match': etags }: { 'if-match'?: string }): number[] | undefined {
  if (!etags || etags === '*') return undefined;
  // A compressing proxy marks ETags as weak. One that is not ours gives NaN, which matches no version.
  return (etags.match(/(?:W\/)?"[^"]*"|[^\s,]+/g) ?? []).map((etag) => Number(/^(?:W\/)?"?(\d+)"?$/.exec(etag)?.[1]));
}

function withEtag(ctx: Context, task: Task): Task {
  ctx.etag = String(task.version);
  return task;
}

function asCreated(ctx: Context, task: Task): Task {
  ctx.set('Location', `/api/tasks/${task.id}`);
  return withEtag(ctx, task);
}

function onlyTask(ctx: Context, { results: [result], changeId }: BulkOutcome): Task {
  const { error, task } = result ?? {};
  if (error) throw error;
  return withChangeId(ctx, { result: task as Task, changeId });
}

export function taskRoutes(tasks: TaskService): Route[] {
  return [
    route('GET /api/tasks', ({ principal, query }) => tasks.list(principal, query)),
    route('POST /api/tasks', async ({ ctx, principal, headers, body }) => {
      const written = await tasks.create(principal, [body], { idempotencyKey: headers['idempotency-key'] });
      return asCreated(ctx, withChangeId(ctx, written)[0] as Task);
    }),
    route('POST /api/tasks/parse', async ({ principal, body }) => {
      const { timeZone = principal.person.timeZone, locale = principal.person.locale, spaceId, ignore } = body;
      const projects = await tasks.projects(principal, spaceId);
      const sections = await tasks.sections(principal, { spaceId });
      const people = spaceId ? await tasks.members(principal, spaceId) : [];
      const labels = body.text.includes('@') ? await tasks.labels(principal, spaceId) : [];
      return parseQuickAdd(body.text, {
        now: body.now ? instantFrom(body.now, timeZone) : Temporal.Now.instant(),
        timeZone,
        locale,
        ignore,
        projects: projects.map((project) => project.name),
        labels: labels.map((label) => label.name),
        sections: sections.map((section) => section.name),
        people: people.map((person) => person.name),
      });
    }),
    route('GET /api/tasks/summary', ({ principal, query }) => tasks.summary(principal, query.spaceId)),
    route('GET /api/tasks/overview', ({ principal, query }) => tasks.overview(principal, query.days, query.spaceId)),
    route('POST /api/tasks/bulk/update', async ({ ctx, principal, body }) =>
      withStatuses(await tasks.update(principal, body.tasks, idempotent(ctx, body)), principal),
    ),
    route('POST /api/tasks/bulk/delete', async ({ ctx, principal, body }) => {
      const targets = body.ids.map((id) => ({ id }));
      return withStatuses(await tasks.remove(principal, targets, idempotent(ctx, body)), principal);
    }),
    route('POST /api/tasks/bulk/restore', async ({ ctx, principal, body }) =>
      withStatuses(await tasks.restore(principal, body.ids, idempotent(ctx, body)), principal),
    ),
    // After the fixed paths, or `{id}` would match `summary`.
    route('GET /api/tasks/{id}', async ({ ctx, principal, params, query }) =>
      withEtag(ctx, await tasks.get(principal, params.id, query)),
    ),
    route('PATCH /api/tasks/{id}', async ({ ctx, principal, params, headers, body }) => {
      const edit = { ...body, id: params.id, version: expectedVersions(headers) };
      return withEtag(ctx, onlyTask(ctx, await tasks.update(principal, [edit], idempotent(ctx, body))));
    }),
    route('DELETE /api/tasks/{id}', async ({ ctx, principal, params, headers }) =>
      onlyTask(
        ctx,
        await tasks.remove(principal, [{ id: params.id, version: expectedVersions(headers) }], idempotent(ctx)),
      ),
    ),
    route('POST /api/tasks/{id}/restore', async ({ ctx, principal, params }) =>
      withEtag(ctx, onlyTask(ctx, await tasks.restore(principal, [params.id], idempotent(ctx)))),
    ),
    route('POST /api/tasks/{id}/move', async ({ ctx, principal, params, body }) =>
      withEtag(ctx, onlyTask(ctx, await tasks.move(principal, [{ ...body, id: params.id }], idempotent(ctx, body)))),
    ),
    route('POST /api/tasks/{id}/skip', async ({ ctx, principal, params }) =>
      withEtag(ctx, onlyTask(ctx, await tasks.skip(principal, [params.id], idempotent(ctx)))),
    ),
    route('POST /api/tasks/{id}/duplicate', async ({ ctx, principal, params }) => {
      const outcome = await tasks.duplicate(principal, [params.id], idempotent(ctx));
      return { ...asCreated(ctx, onlyTask(ctx, outcome)), copies: outcome.results[0]?.copies as Copies };
    }),
  ];
}
