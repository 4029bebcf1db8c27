import type { ImportEvent } from '../../../../core/src/api/schemas/transfer.ts';
import { statuses } from '../../http/errors.ts';
import { openEventStream } from '../../http/event-stream.ts';
import { type Route, route } from '../../http/route.ts';
import { toAppError } from '../../lib/errors.ts';
import { translatorFor } from '../../lib/i18n.ts';
import type { Importer } from '../import/importer.ts';

export function importRoutes(importer: Importer): Route[] {
  return [
    route('POST /api/import', async ({ ctx, principal, query, headers, bytes }) => {
      const request = { ...query, bytes, idempotencyKey: headers['idempotency-key'] };
      const report = await importer.store(principal, request, await importer.read(principal, request));
      if (report.changeId) ctx.set('X-Change-Id', report.changeId);
      return report;
    }),
    route('POST /api/import/stream', async ({ ctx, principal, query, headers, bytes }) => {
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
        send({
          type: 'error',
          status: statuses[failure.kind],
          error: failure.bodyIn(translatorFor(principal.person.locale)),
        });
        throw failure;
      } finally {
        stream.close();
      }
    }),
  ];
}
