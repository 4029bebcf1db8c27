import { z } from 'zod';
import { IdempotencyHeaders, Instant } from '../input.ts';
import { limits } from '../limits.ts';
import {
  Assistant,
  type ChatEvent,
  ChatFile,
  MessagePage,
  MessageQuery,
  NewMessage,
  Reply,
  Thread,
  ThreadPage,
  ThreadPatch,
  ThreadQuery,
  Uuid,
} from '../schemas/chat.ts';
import { tagged } from './endpoint.ts';
import { FileName } from './task-items.ts';

export const chatEndpoints = tagged('Chat', {
  'POST /api/Chat/threads': {
    summary: 'Start an empty thread',
    needs: 'chat',
    response: z.object({ threadId: z.uuid(), createdAt: Instant }),
  },
  'GET /api/Chat/threads': {
    summary: 'List or search your threads',
    needs: 'chat',
    query: ThreadQuery,
    response: ThreadPage,
  },
  'GET /api/Chat/threads/{id}': {
    summary: 'Read a thread',
    needs: 'chat',
    params: z.object({ id: Uuid }),
    response: Thread,
  },
  'PATCH /api/Chat/threads/{id}': {
    summary: 'Rename or archive a thread',
    needs: 'chat',
    params: z.object({ id: Uuid }),
    body: ThreadPatch,
    response: Thread,
  },
  'DELETE /api/Chat/threads/{id}': {
    summary: 'Delete a thread for good; the tasks that it changed stay as they are',
    needs: 'chat',
    params: z.object({ id: Uuid }),
  },
  'GET /api/Chat/threads/{id}/messages': {
    summary: "Read a thread's messages",
    needs: 'chat',
    params: z.object({ id: Uuid }),
    query: MessageQuery,
    response: MessagePage,
  },
  'POST /api/Chat/send': {
    summary: 'Send a message and wait for the reply',
    needs: 'chat',
    headers: IdempotencyHeaders,
    body: NewMessage,
    response: Reply,
  },
  'POST /api/Chat/stream': {
    summary: 'Send a message and follow the turn as AG-UI events; hanging up stops it',
    needs: 'chat',
    headers: IdempotencyHeaders,
    body: NewMessage,
    produces: ['text/event-stream'],
    event: z.custom<ChatEvent>(),
  },
  'POST /api/Chat/confirmations/{id}': {
    summary: 'Approve or decline what the assistant asked about',
    needs: 'chat',
    params: z.object({ id: Uuid }),
    body: z.object({
      approve: z.boolean(),
      without: z
        .array(z.int().min(0))
        .max(limits.bulkItems)
        .optional()
        .describe('Optional items to leave out, by their places in `items`, from 0'),
      attachFiles: z.boolean().optional().describe('Attach its `files` to each new task'),
    }),
    response: Reply,
  },
  'POST /api/Chat/files': {
    summary: 'Upload a file, sent as the body, for a message to name. One that is not sent is deleted after a day',
    needs: 'chat',
    query: z.object({ filename: FileName }),
    upload: { maxBytes: limits.attachmentBytes },
    status: 201,
    response: ChatFile,
  },
  'GET /api/Chat/assistant': {
    summary: 'Whether a model or the built-in interpreter answers',
    needs: 'chat',
    response: Assistant,
  },
});
