import { IdempotencyHeaders } from '../../../../core/src/api/input.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { type ImportEvent, ImportQuery, ImportReport } from '../../../../core/src/api/schemas/transfer.ts';
import { statuses } from '../../http/errors.ts';
import { openEventStream } from '../../http/event-stream.ts';
import { type Route, route } from '../../http/route.ts';
import { toAppError } from '../../lib/errors.ts';
import type { Importer } from '../import/importer.ts';

const importing = {
  method: 'POST',
  tag: 'Import and export',
  needs: 'tasks:write',
  query: ImportQuery,
  headers: IdempotencyHeaders,
  upload: { maxBytes: limits.importBytes },
} as const;

export function importRoutes(importer: Importer): Route[] {
  return [
    route({
      ...importing,
      path: '/api/import',
      summary: "Import another app's export, or a spreadsheet",
      response: ImportReport,
      async handle({ ctx, principal, query, headers, bytes }) {
        const request = { ...query, bytes, idempotencyKey: headers['idempotency-key'] };
        const report = await importer.store(principal, request, await importer.read(principal, request));
        if (report.changeId) ctx.set('X-Change-Id', report.changeId);
        return report;
      },
    }),
    route({
      ...importing,
      path: '/api/import/stream',
      summary: 'Import a file, and follow its progress as server-sent events',
      produces: ['text/event-stream'],
      async handle({ ctx, principal, query, headers, bytes }) {
        const request = { ...query, bytes, idempotencyKey: headers['idempotency-key'] };
        const content = await importer.read(principal, request);
        const stream = openEventStream(ctx);
        const send: (event: ImportEvent) => void = stream.send;
        const progress = (done: number): void => send({ type: 'progress', done, total: content.tasks.length });
        try {
          progress(0);
          send({ type: 'report', report: await importer.store(principal, request, content, progress) });
        } catch (error) {
          const failure = toAppError(error);
          send({ type: 'error', status: statuses[failure.kind], error: failure.toJSON() });
          throw failure;
        } finally {
          stream.close();
        }
      },
    }),
  ];
}
