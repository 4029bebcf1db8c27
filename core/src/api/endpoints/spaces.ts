import { z } from 'zod';
import { Name, SpaceId } from '../../tasks/values.ts';
import { IdempotencyHeaders, text } from '../input.ts';
import { SyncPage } from '../schemas/sync.ts';
import {
  ById,
  ChangeId,
  HistoryPage,
  HistoryQuery,
  InSpace,
  Label,
  type LiveEvent,
  Member,
  NewProject,
  NewSavedFilter,
  Project,
  SavedFilter,
  UndoResult,
} from '../schemas/tasks.ts';
import { tagged } from './endpoint.ts';

export const spaceEndpoints = {
  ...tagged('Spaces', {
    'GET /api/spaces/{id}/members': {
      summary: 'List the people who can be assigned tasks in a space',
      needs: 'tasks:read',
      params: z.object({ id: SpaceId }),
      response: z.object({ members: z.array(Member) }),
    },
    'GET /api/labels': {
      summary: 'List the labels in use',
      needs: 'tasks:read',
      query: InSpace,
      response: z.object({ labels: z.array(Label) }),
    },
    'GET /api/projects': {
      summary: 'List projects',
      needs: 'tasks:read',
      query: InSpace,
      response: z.object({ projects: z.array(Project) }),
    },
    'POST /api/projects': {
      summary: 'Create a project',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      body: NewProject,
      status: 201,
      response: Project,
    },
    'PATCH /api/projects/{id}': {
      summary: 'Rename a project',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
      body: z.strictObject({ name: Name }),
      response: Project,
    },
    'DELETE /api/projects/{id}': {
      summary: 'Delete a project and keep its tasks',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
    },
  }),
  ...tagged('Saved filters', {
    'GET /api/filters': {
      summary: 'List your saved filters',
      needs: 'tasks:read',
      response: z.object({ filters: z.array(SavedFilter) }),
    },
    'POST /api/filters': {
      summary: 'Save the parameters of a task list under a name',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      body: NewSavedFilter,
      status: 201,
      response: SavedFilter,
    },
    'PUT /api/filters/{id}': {
      summary: 'Replace a saved filter',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
      body: NewSavedFilter,
      response: SavedFilter,
    },
    'PATCH /api/filters/{id}': {
      summary: "Change a saved filter's name or parameters",
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
      body: NewSavedFilter.partial(),
      response: SavedFilter,
    },
    'DELETE /api/filters/{id}': {
      summary: 'Delete a saved filter',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: ById,
    },
  }),
  ...tagged('Changes', {
    'GET /api/tasks/{id}/history': {
      summary: "List a task's changes, newest first",
      needs: 'tasks:read',
      params: ById,
      query: HistoryQuery.extend(InSpace.shape),
      response: HistoryPage,
    },
    'GET /api/spaces/{id}/history': {
      summary: 'List every change in a space that you are an admin of, newest first',
      needs: 'tasks:read',
      params: z.object({ id: SpaceId }),
      query: HistoryQuery,
      response: HistoryPage,
    },
    'POST /api/changes/{id}/undo': {
      summary: 'Undo a change or a batch of your own, unless that would overwrite a later edit',
      needs: 'tasks:write',
      headers: IdempotencyHeaders,
      params: z.object({ id: ChangeId }),
      response: UndoResult,
    },
    'GET /api/sync': {
      summary: 'Read what has changed in your spaces since a cursor, or everything. A cursor that is too old gets 410',
      needs: 'tasks:read',
      query: z.object({ cursor: text(60_000).optional() }),
      response: SyncPage,
    },
    'GET /api/events': {
      summary: 'Follow your spaces: `ready` means read everything afresh, and `changed` names what to read again',
      needs: 'tasks:read',
      produces: ['text/event-stream'],
      event: z.custom<LiveEvent>(),
    },
  }),
};
