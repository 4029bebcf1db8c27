import { z } from 'zod';
import { NewSavedFilter, SavedFilter } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { ById } from './shared.ts';

const tag = 'Saved filters';
const path = '/api/filters';

export function filterRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path,
      tag,
      summary: 'List your saved filters',
      needs: 'tasks:read',
      response: z.object({ filters: z.array(SavedFilter) }),
      handle: async ({ principal }) => ({ filters: await tasks.savedFilters(principal) }),
    }),
    route({
      method: 'POST',
      path,
      tag,
      summary: 'Save the parameters of a task list under a name',
      needs: 'tasks:write',
      body: NewSavedFilter,
      status: 201,
      response: SavedFilter,
      handle: ({ principal, body }) => tasks.addFilter(principal, body),
    }),
    route({
      method: 'PUT',
      path: `${path}/{id}`,
      tag,
      summary: 'Replace a saved filter',
      needs: 'tasks:write',
      params: ById,
      body: NewSavedFilter,
      response: SavedFilter,
      handle: ({ principal, params, body }) => tasks.updateFilter(principal, params.id, body),
    }),
    route({
      method: 'PATCH',
      path: `${path}/{id}`,
      tag,
      summary: "Change a saved filter's name or parameters",
      needs: 'tasks:write',
      params: ById,
      body: NewSavedFilter.partial(),
      response: SavedFilter,
      handle: ({ principal, params, body }) => tasks.updateFilter(principal, params.id, body),
    }),
    route({
      method: 'DELETE',
      path: `${path}/{id}`,
      tag,
      summary: 'Delete a saved filter',
      needs: 'tasks:write',
      params: ById,
      handle: ({ principal, params }) => tasks.removeFilter(principal, params.id),
    }),
  ];
}
