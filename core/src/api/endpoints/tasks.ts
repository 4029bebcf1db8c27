import { z } from 'zod';
import { Id, SpaceId } from '../../tasks/values.ts';
import { booleanParameter, IdempotencyHeaders, integerParameter, text } from '../input.ts';
import { limits } from '../limits.ts';
import { Locale, TimeZone } from '../schemas/account.ts';
import { QuickAdd, TextRange } from '../schemas/quick-add.ts';
import {
  BulkResult,
  ById,
  Copies,
  InSpace,
  NewTask,
  Overview,
  Summary,
  Task,
  TaskEdit,
  TaskMove,
  TaskPage,
  TaskQuery,
  TaskUpdate,
} from '../schemas/tasks.ts';
import { tagged } from './endpoint.ts';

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
  ignore: z.array(TextRange).max(50).optional().describe('Stretches of the text to leave in the title'),
});

const Precondition = IdempotencyHeaders.extend({
  'if-match': z
    .string()
    .optional()
    .describe("The task's ETag, or several. The answer is 412 if none of them is current"),
});

export const taskEndpoints = tagged('Tasks', {
  'GET /api/tasks': {
    summary: 'List and search tasks',
    needs: 'tasks:read',
    query: TaskQuery,
    response: TaskPage,
  },
  'POST /api/tasks': {
    summary: 'Create a task',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    body: NewTask,
    status: 201,
    response: Task,
  },
  'POST /api/tasks/parse': {
    summary: 'Read a line as quick add would, and store nothing',
    needs: 'tasks:read',
    body: QuickAddRequest,
    response: QuickAdd,
  },
  'GET /api/tasks/summary': {
    summary: 'Count tasks by status, priority and lateness',
    needs: 'tasks:read',
    query: InSpace,
    response: Summary,
  },
  'GET /api/tasks/overview': {
    summary: 'Count completions by day, and open tasks by project',
    needs: 'tasks:read',
    query: InSpace.extend({ days: integerParameter(1, 366).default(30) }),
    response: Overview,
  },
  'POST /api/tasks/bulk/update': {
    summary: 'Change several tasks, with a result for each',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    body: z.strictObject({ tasks: z.array(TaskEdit).min(1).max(limits.bulkItems) }),
    response: BulkResult,
  },
  'POST /api/tasks/bulk/delete': {
    summary: 'Move several tasks to the trash, with a result for each',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    body: Ids,
    response: BulkResult,
  },
  'POST /api/tasks/bulk/restore': {
    summary: 'Bring several tasks back from the trash, with a result for each',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    body: Ids,
    response: BulkResult,
  },
  'GET /api/tasks/{id}': {
    summary: 'Read a task',
    needs: 'tasks:read',
    params: ById,
    query: InSpace.extend({ trashed: booleanParameter.optional().describe('Look in the trash too') }),
    response: Task,
  },
  'PATCH /api/tasks/{id}': {
    summary: 'Change the fields named, and no others',
    needs: 'tasks:write',
    params: ById,
    headers: Precondition,
    body: TaskUpdate,
    response: Task,
  },
  'DELETE /api/tasks/{id}': {
    summary: 'Move a task and its subtasks to the trash',
    needs: 'tasks:write',
    params: ById,
    headers: Precondition,
  },
  'POST /api/tasks/{id}/restore': {
    summary: 'Bring a task back from the trash',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    params: ById,
    response: Task,
  },
  'POST /api/tasks/{id}/move': {
    summary: 'Put a task after another in the manual order, and in a section',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    params: ById,
    body: TaskMove,
    response: Task,
  },
  'POST /api/tasks/{id}/skip': {
    summary: 'Move a repeating task to its next date without completing it',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    params: ById,
    response: Task,
  },
  'POST /api/tasks/{id}/duplicate': {
    summary: 'Make an open copy of a task and its subtasks',
    needs: 'tasks:write',
    headers: IdempotencyHeaders,
    params: ById,
    status: 201,
    response: Task.extend({ copies: Copies }),
  },
});
