import { create as contentDisposition } from 'content-disposition';
import { z } from 'zod';
import { requiredText } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { Attachment, IdParameter } from '../../../../core/src/api/schemas/tasks.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { ById, InSpace, withChangeId } from './shared.ts';

const tag = 'Attachments';
const path = '/api/tasks/{id}/attachments';

const FileName = requiredText(limits.fileNameLength).refine(
  (name) => !/[\p{Cc}/\\]/u.test(name),
  'must not contain a slash or a control character',
);

export function attachmentRoutes(tasks: TaskService): Route[] {
  return [
    route({
      method: 'GET',
      path,
      tag,
      summary: "List a task's files",
      needs: 'tasks:read',
      params: ById,
      query: InSpace,
      response: z.object({ attachments: z.array(Attachment) }),
      handle: async ({ principal, params, query }) => ({
        attachments: await tasks.attachments(principal, params.id, query.spaceId),
      }),
    }),
    route({
      method: 'POST',
      path,
      tag,
      summary: 'Attach a file, sent as the body',
      needs: 'tasks:write',
      params: ById,
      query: z.object({ filename: FileName }),
      upload: { maxBytes: limits.attachmentBytes },
      status: 201,
      response: Attachment,
      handle: async ({ ctx, principal, params, query, bytes }) =>
        withChangeId(ctx, await tasks.addAttachment(principal, params.id, query.filename, bytes)),
    }),
    route({
      method: 'DELETE',
      path: `${path}/{attachmentId}`,
      tag,
      summary: 'Delete a file',
      needs: 'tasks:write',
      params: ById.extend({ attachmentId: IdParameter }),
      handle: async ({ ctx, principal, params }) =>
        withChangeId(ctx, await tasks.removeAttachment(principal, params.id, params.attachmentId)),
    }),
    route({
      method: 'GET',
      path: '/api/attachments/{id}',
      tag,
      summary: 'Download a file',
      needs: 'tasks:read',
      credentials: ['bearer', 'key', 'basic', 'cookie'],
      params: ById,
      query: InSpace,
      produces: ['*/*'],
      async handle({ ctx, principal, params, query }) {
        const { attachment, content } = await tasks.openAttachment(principal, params.id, query.spaceId);
        ctx.body = content;
        ctx.type = attachment.mediaType;
        ctx.length = attachment.size;
        ctx.set(
          'Content-Disposition',
          contentDisposition(attachment.name, { type: attachment.isImage ? 'inline' : 'attachment' }),
        );
        // Should a browser open the file as a page after all, it has no script and not our origin.
        ctx.set('Content-Security-Policy', "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'");
      },
    }),
  ];
}
