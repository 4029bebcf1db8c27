import type { Context, Middleware } from 'koa';
import type { Logger } from 'pino';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Right } from '../../../core/src/api/rights.ts';
import { statuses } from '../http/errors.ts';
import type { Gate } from '../http/route.ts';
import { closeIfUnread } from '../http/routing.ts';
import type { CalendarService } from '../tasks/calendar/service.ts';
import { ConditionError, nothingHere } from './errors.ts';
import type { Members } from './members.ts';
import { deleteList, makeList, patchList } from './methods/lists.ts';
import { propfind } from './methods/propfind.ts';
import { report } from './methods/report.ts';
import { deleteTodo, getTodo, moveTodo, putTodo } from './methods/todos.ts';
import { rootPath, targetOf } from './paths.ts';
import type { DavRequest } from './request.ts';
import { element, escapeXml, opening, xmlType } from './xml/write.ts';

/** There is no POST, the one write that a web page can send to another site without asking first. */
export const davMethods: Record<string, [needs: Right, handle: (request: DavRequest) => Promise<void>]> = {
  PROPFIND: ['tasks:read', propfind],
  REPORT: ['tasks:read', report],
  GET: ['tasks:read', getTodo],
  PUT: ['tasks:write', putTodo],
  DELETE: ['tasks:write', (request) => (request.target.kind === 'todo' ? deleteTodo : deleteList)(request)],
  MOVE: ['tasks:write', moveTodo],
  MKCALENDAR: ['tasks:write', makeList],
  MKCOL: ['tasks:write', makeList],
  PROPPATCH: ['tasks:write', patchList],
};

const allowed = ['OPTIONS', 'HEAD', ...Object.keys(davMethods)].join(', ');

export interface ServeDeps {
  publicUrl: string;
  log: Logger;
  gate: Gate;
  calendar: CalendarService;
  members: Members;
}

/** A browser that knows the password would send it along with a page's request. Thunderbird names the server itself. */
function refuseWebPages(ctx: Context, publicUrl: string): void {
  const origin = ctx.get('origin');
  const isOwn = !origin || [new URL(publicUrl).host, ctx.get('host')].includes(URL.parse(origin)?.host ?? origin);
  if (isOwn && !/^(cross|same)-site$/.test(ctx.get('sec-fetch-site'))) return;
  throw new AppError('forbidden', 'CrossOriginWrite', 'A web page may not change tasks by CalDAV. Use the API.');
}

function conditionOf(error: AppError): string | undefined {
  if (error instanceof ConditionError) return error.element;
  return error.missingRight || error.code === 'Forbidden' ? '<d:need-privileges/>' : undefined;
}

async function answer(ctx: Context, { publicUrl, gate, calendar, members }: ServeDeps): Promise<void> {
  const [needs, handle] = davMethods[ctx.method === 'HEAD' ? 'GET' : ctx.method] ?? [];
  if (!needs || !handle) throw new AppError('wrongMethod', 'MethodNotAllowed', `CalDAV takes ${allowed}.`);
  if (needs === 'tasks:write') refuseWebPages(ctx, publicUrl);
  ctx.params = {};
  const principal = await gate(ctx, { needs, credentials: ['basic', 'key', 'bearer'] });
  ctx.state.principal = principal;
  const target = targetOf(ctx.path);
  if (!target) throw nothingHere();
  await handle({ ctx, principal, target, lists: await calendar.lists(principal), calendar, members });
}

function isForCalDav({ method, path }: Context): boolean {
  return path === '/' ? method === 'PROPFIND' || method === 'OPTIONS' : path === '/dav' || path.startsWith(rootPath);
}

export function serveCalDav(deps: ServeDeps): Middleware {
  async function serve(ctx: Context): Promise<void> {
    ctx.state.route = rootPath;
    ctx.set({ 'Cache-Control': 'no-store', DAV: '1, 3, calendar-access, extended-mkcol', Allow: allowed });
    closeIfUnread(ctx.res, rootPath, deps.log);
    try {
      if (ctx.method === 'OPTIONS') ctx.body = '';
      else await answer(ctx, deps);
    } catch (error) {
      const condition = error instanceof AppError && conditionOf(error);
      if (!condition) throw error;
      ctx.state.failure = error;
      ctx.status = statuses[error.kind];
      ctx.type = xmlType;
      ctx.body = `${opening('d:error')}${condition}${element('{urn:remit}message', escapeXml(error.message))}</d:error>`;
    }
  }

  return (ctx, next) => {
    if (isForCalDav(ctx)) return serve(ctx);
    if (!ctx.path.startsWith('/.well-known/caldav')) return next();
    ctx.state.route = '/.well-known/caldav';
    ctx.status = 301;
    ctx.redirect(rootPath);
  };
}
