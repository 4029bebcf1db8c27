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
      withChangeId(ctx, await tasks.updateProject(principal, params.id, body, idempotent(ctx, body))),
    ),
    route('DELETE /api/projects/{id}', async ({ ctx, principal, params }) =>
      withChangeId(ctx, await tasks.removeProject(principal, params.id, idempotent(ctx))),
    ),
    route('POST /api/projects/{id}/duplicate', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.duplicateProject(principal, params.id, body, idempotent(ctx, body))),
    ),
    route('GET /api/projects/{id}/sections', async ({ principal, params, query }) => ({
      sections: await tasks.sections(principal, { projectId: params.id, spaceId: query.spaceId }),
    })),
    route('POST /api/projects/{id}/sections', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.addSection(principal, params.id, body.name, idempotent(ctx, body))),
    ),
    route('PATCH /api/sections/{id}', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.renameSection(principal, params.id, body.name, idempotent(ctx, body))),
    ),
    route('POST /api/sections/{id}/move', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.moveSection(principal, params.id, body.afterId, idempotent(ctx, body))),
    ),
    route('DELETE /api/sections/{id}', async ({ ctx, principal, params }) =>
      withChangeId(ctx, await tasks.removeSection(principal, params.id, idempotent(ctx))),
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
