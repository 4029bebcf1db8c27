import { Readable } from 'node:stream';
import type { Context } from 'koa';
import type { Principal } from '../../../../core/src/api/rights.ts';
import type { TaskFilter } from '../../../../core/src/api/schemas/tasks.ts';
import type { ExportFormat } from '../../../../core/src/api/schemas/transfer.ts';
import { type Route, route } from '../../http/route.ts';
import type { TaskService } from '../../tasks/service.ts';
import { type Pages, type Writer, writeContext } from '../export/writer.ts';

/** Loaded on first use, since most servers start far more often than anyone exports. */
const writers: Record<ExportFormat, () => Promise<Writer>> = {
  json: async () => (await import('../export/json.ts')).json,
  csv: async () => (await import('../export/csv.ts')).csv,
  ics: async () => (await import('../export/icalendar.ts')).iCalendar,
  todotxt: async () => (await import('../export/todo-txt.ts')).todoTxt,
};

export function exportRoutes(tasks: TaskService, publicUrl: string): Route[] {
  /** Fetches the first page eagerly, so that an error can still set the response status. */
  async function openPages(principal: Principal, filter: TaskFilter): Promise<Pages> {
    const pages = tasks.export(principal, { ...filter, sort: 'createdAt' })[Symbol.asyncIterator]();
    const first = await pages.next();
    return (async function* all(): Pages {
      if (first.done) return;
      yield first.value;
      yield* { [Symbol.asyncIterator]: () => pages };
    })();
  }

  async function sendFeed(ctx: Context, principal: Principal, filter: TaskFilter): Promise<void> {
    const { writeFeed } = await import('../export/feed.ts');
    const pages = await openPages(principal, { ...filter, status: ['Pending', 'InProgress'], dueAfter: '1900-01-01' });
    ctx.body = Readable.from(writeFeed(pages, publicUrl), { objectMode: false });
    ctx.type = 'text/calendar';
  }

  return [
    route('GET /api/export', async ({ ctx, principal, query }) => {
      const { write, mediaType, extension } = await writers[query.format]();
      const pages = await openPages(principal, { spaceId: query.spaceId });
      const context = await writeContext(tasks, principal, query.spaceId);
      ctx.attachment(`remit-${Temporal.Now.plainDateISO(context.timeZone)}.${extension}`);
      ctx.type = mediaType;
      ctx.body = Readable.from(write(pages, context), { objectMode: false });
    }),
    route('GET /api/calendar.ics', ({ ctx, principal, query }) => sendFeed(ctx, principal, query)),
    route('GET /api/feeds/{secret}/calendar.ics', ({ ctx, principal, query }) => sendFeed(ctx, principal, query)),
  ];
}
