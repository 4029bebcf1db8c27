import { z } from 'zod';
import { Label, Name, NewProject, Project, SpaceId } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { ById, InSpace, withChangeId } from './shared.ts';

const tag = 'Spaces';

const Member = z.object({ id: z.string(), name: z.string(), email: z.string().nullable() });

export function spaceRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path: '/api/spaces/{id}/members',
      tag,
      summary: 'List the people who can be assigned tasks in a space',
      needs: 'tasks:read',
      params: z.object({ id: SpaceId }),
      response: z.object({ members: z.array(Member) }),
      handle: async ({ principal, params }) => ({ members: await tasks.members(principal, params.id) }),
    }),
    route({
      method: 'GET',
      path: '/api/labels',
      tag,
      summary: 'List the labels in use',
      needs: 'tasks:read',
      query: InSpace,
      response: z.object({ labels: z.array(Label) }),
      handle: async ({ principal, query }) => ({ labels: await tasks.labels(principal, query.spaceId) }),
    }),
    route({
      method: 'GET',
      path: '/api/projects',
      tag,
      summary: 'List projects',
      needs: 'tasks:read',
      query: InSpace,
      response: z.object({ projects: z.array(Project) }),
      handle: async ({ principal, query }) => ({ projects: await tasks.projects(principal, query.spaceId) }),
    }),
    route({
      method: 'POST',
      path: '/api/projects',
      tag,
      summary: 'Create a project',
      needs: 'tasks:write',
      body: NewProject,
      status: 201,
      response: Project,
      handle: async ({ ctx, principal, body }) => withChangeId(ctx, await tasks.addProject(principal, body)),
    }),
    route({
      method: 'PATCH',
      path: '/api/projects/{id}',
      tag,
      summary: 'Rename a project',
      needs: 'tasks:write',
      params: ById,
      body: z.strictObject({ name: Name }),
      response: Project,
      handle: async ({ ctx, principal, params, body }) =>
        withChangeId(ctx, await tasks.renameProject(principal, params.id, body.name)),
    }),
    route({
      method: 'DELETE',
      path: '/api/projects/{id}',
      tag,
      summary: 'Delete a project and keep its tasks',
      needs: 'tasks:write',
      params: ById,
      handle: async ({ ctx, principal, params }) => withChangeId(ctx, await tasks.removeProject(principal, params.id)),
    }),
  ];
}
