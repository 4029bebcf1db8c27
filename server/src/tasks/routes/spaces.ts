import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { idempotent, withChangeId } from './writes.ts';

export function spaceRoutes(tasks: TaskService): Route[] {
  return [
    route('GET /api/spaces/{id}/members', async ({ principal, params }) => ({
      members: await tasks.members(principal, params.id),
    })),
    route('GET /api/labels', async ({ principal, query }) => ({
      labels: await tasks.labels(principal, query.spaceId),
    })),
    route('GET /api/projects', async ({ principal, query }) => ({
      projects: await tasks.projects(principal, query.spaceId),
    })),
    route('POST /api/projects', async ({ ctx, principal, body }) =>
      withChangeId(ctx, await tasks.addProject(principal, body, idempotent(ctx, body))),
    ),
    route('PATCH /api/projects/{id}', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.renameProject(principal, params.id, body.name, idempotent(ctx, body))),
    ),
    route('DELETE /api/projects/{id}', async ({ ctx, principal, params }) =>
      withChangeId(ctx, await tasks.removeProject(principal, params.id, idempotent(ctx))),
    ),
    route('GET /api/filters', async ({ principal }) => ({ filters: await tasks.savedFilters(principal) })),
    route('POST /api/filters', ({ ctx, principal, body }) => tasks.addFilter(principal, body, idempotent(ctx, body))),
    route('PUT /api/filters/{id}', ({ ctx, principal, params, body }) =>
      tasks.updateFilter(principal, params.id, body, idempotent(ctx, body)),
    ),
    route('PATCH /api/filters/{id}', ({ ctx, principal, params, body }) =>
      tasks.updateFilter(principal, params.id, body, idempotent(ctx, body)),
    ),
    route('DELETE /api/filters/{id}', ({ ctx, principal, params }) =>
      tasks.removeFilter(principal, params.id, idempotent(ctx)),
    ),
    route('GET /api/tasks/{id}/history', ({ principal, params, query }) => tasks.history(principal, params.id, query)),
    route('GET /api/spaces/{id}/history', ({ principal, params, query }) =>
      tasks.spaceHistory(principal, params.id, query),
    ),
    route('POST /api/changes/{id}/undo', ({ ctx, principal, params }) =>
      tasks.undo(principal, params.id, idempotent(ctx)),
    ),
    route('GET /api/sync', ({ principal, query }) => tasks.sync(principal, query.cursor)),
  ];
}
