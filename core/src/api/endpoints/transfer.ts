import { z } from 'zod';
import { IdempotencyHeaders, text } from '../input.ts';
import { limits } from '../limits.ts';
import { TaskFilter } from '../schemas/tasks.ts';
import { ExportQuery, type ImportEvent, ImportQuery, ImportReport } from '../schemas/transfer.ts';
import { tagged } from './endpoint.ts';

const FeedQuery = TaskFilter.pick({ spaceId: true, projectId: true, assigneeId: true, label: true });

export const transferEndpoints = {
  ...tagged('Import and export', {
    'GET /api/export': {
      summary: 'Download tasks',
      needs: 'tasks:read',
      query: ExportQuery,
      produces: ['application/json', 'text/csv', 'text/calendar', 'text/plain'],
    },
    'GET /api/calendar.ics': {
      summary: 'Subscribe to due tasks, with an API key as the password',
      needs: 'tasks:read',
      credentials: ['basic', 'key', 'bearer'],
      query: FeedQuery,
      produces: ['text/calendar'],
    },
    'GET /api/feeds/{secret}/calendar.ics': {
      summary: 'Subscribe to due tasks, by a secret URL',
      needs: 'tasks:read',
      credentials: ['feed'],
      query: FeedQuery,
      produces: ['text/calendar'],
      params: z.object({ secret: text(200) }),
    },
    'POST /api/import': {
      summary: "Import another app's export, or a spreadsheet",
      needs: 'tasks:write',
      query: ImportQuery,
      headers: IdempotencyHeaders,
      upload: { maxBytes: limits.importBytes },
      response: ImportReport,
    },
    'POST /api/import/stream': {
      summary: 'Import a file, and follow its progress as server-sent events',
      needs: 'tasks:write',
      query: ImportQuery,
      headers: IdempotencyHeaders,
      upload: { maxBytes: limits.importBytes },
      produces: ['text/event-stream'],
      event: z.custom<ImportEvent>(),
    },
  }),
  ...tagged('Personal data', {
    // These two reach conversations and keys too, so a token for tasks alone, such as an MCP client's, is not enough.
    'GET /api/me/data': {
      summary: 'Download all your data as a zip',
      needs: 'keys',
      credentials: ['bearer'],
      produces: ['application/zip'],
    },
    'DELETE /api/me/data': {
      summary: 'Delete your personal tasks, conversations, notifications and keys for good',
      needs: 'keys',
      credentials: ['bearer'],
    },
    'DELETE /api/admin/people/{id}/data': {
      summary: 'Erase the personal data of someone who was removed from Keycloak',
      needs: 'admin',
      params: z.object({ id: z.uuid().toLowerCase() }),
    },
  }),
};
