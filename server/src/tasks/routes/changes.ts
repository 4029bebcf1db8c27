import { z } from 'zod';
import { ChangeId, HistoryPage, HistoryQuery, SpaceId, UndoResult } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { ById, InSpace } from './shared.ts';

const tag = 'Changes';

export function changeRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path: '/api/tasks/{id}/history',
      tag,
      summary: "List a task's changes, newest first",
      needs: 'tasks:read',
      params: ById,
      query: HistoryQuery.extend(InSpace.shape),
      response: HistoryPage,
      handle: ({ principal, params, query }) => tasks.history(principal, params.id, query),
    }),
    route({
      method: 'GET',
      path: '/api/spaces/{id}/history',
      tag,
      summary: 'List every change in a space that you are an admin of, newest first',
      needs: 'tasks:read',
      params: z.object({ id: SpaceId }),
      query: HistoryQuery,
      response: HistoryPage,
      handle: ({ principal, params, query }) => tasks.spaceHistory(principal, params.id, query),
    }),
    route({
      method: 'POST',
      path: '/api/changes/{id}/undo',
      tag,
      summary: 'Undo a change or a batch of your own, unless that would overwrite a later edit',
      needs: 'tasks:write',
      params: z.object({ id: ChangeId }),
      response: UndoResult,
      handle: ({ principal, params }) => tasks.undo(principal, params.id),
    }),
  ];
}
