import { create as contentDisposition } from 'content-disposition';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../service.ts';
import { idempotent, withChangeId } from './writes.ts';

export function taskItemRoutes(tasks: TaskService): Route[] {
  return [
    route('GET /api/tasks/{id}/comments', async ({ principal, params, query }) => ({
      comments: await tasks.comments(principal, params.id, query.spaceId),
    })),
    route('POST /api/tasks/{id}/comments', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.addComment(principal, params.id, body, idempotent(ctx, body))),
    ),
    route('PATCH /api/tasks/{id}/comments/{commentId}', async ({ ctx, principal, params, body }) =>
      withChangeId(ctx, await tasks.editComment(principal, params.id, params.commentId, body, idempotent(ctx, body))),
    ),
    route('DELETE /api/tasks/{id}/comments/{commentId}', async ({ ctx, principal, params }) =>
      withChangeId(ctx, await tasks.removeComment(principal, params.id, params.commentId, idempotent(ctx))),
    ),
    route('GET /api/tasks/{id}/attachments', async ({ principal, params, query }) => ({
      attachments: await tasks.attachments(principal, params.id, query.spaceId),
    })),
    route('POST /api/tasks/{id}/attachments', async ({ ctx, principal, params, query, bytes }) =>
      withChangeId(ctx, await tasks.addAttachment(principal, params.id, query.filename, bytes)),
    ),
    route('DELETE /api/tasks/{id}/attachments/{attachmentId}', async ({ ctx, principal, params }) =>
      withChangeId(ctx, await tasks.removeAttachment(principal, params.id, params.attachmentId)),
    ),
    route('GET /api/attachments/{id}', async ({ ctx, principal, params, query }) => {
      const { attachment, content } = await tasks.openAttachment(principal, params.id, query.spaceId);
      ctx.body = content;
      ctx.type = attachment.mediaType;
      ctx.length = attachment.size;
      ctx.set(
        'Content-Disposition',
        contentDisposition(attachment.name, { type: attachment.isImage ? 'inline' : 'attachment' }),
      );
      // If a browser opens the file as a page, it runs no script and does not get our origin.
      ctx.set('Content-Security-Policy', "sandbox; default-src 'none'; img-src 'self'; style-src 'unsafe-inline'");
    }),
  ];
}
