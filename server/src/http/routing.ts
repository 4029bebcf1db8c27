import type { ServerResponse } from 'node:http';
import Router, { type RouterMiddleware } from '@koa/router';
import type { Logger } from 'pino';
import { AppError } from '../../../core/src/api/errors.ts';
import { HttpError } from './errors.ts';
import type { Gate, Route } from './route.ts';
import type { SetPageHeaders } from './security-headers.ts';

const unreadTimeoutMs = 30_000;

interface RoutingDeps {
  gate: Gate;
  setPageHeaders: SetPageHeaders;
  log: Logger;
}

/** Closes a download that the client stopped reading, to free its memory. A slow handler is not affected. */
export function closeIfUnread(response: ServerResponse, route: string, log: Logger): void {
  response.setTimeout(unreadTimeoutMs, () => {
    if (response.writableLength === 0) return;
    log.warn({ route }, 'A client was cut off for not reading its answer');
    response.destroy();
  });
}

function routeForMethod(routes: readonly Route[], method: string): Route {
  const route = routes.find((one) => one.method === (method === 'HEAD' ? 'GET' : method));
  if (route) return route;
  const allowed = routes.flatMap((one) => (one.method === 'GET' ? ['HEAD', 'GET'] : one.method)).join(', ');
  throw new HttpError(new AppError('wrongMethod', 'MethodNotAllowed', `This route takes ${allowed}.`), {
    Allow: allowed,
  });
}

/** The first matching path handles every method, so `/api/tasks/parse` never matches `/api/tasks/{id}`. */
function routerFor(routes: readonly Route[], { gate, setPageHeaders, log }: RoutingDeps): RouterMiddleware {
  const router = new Router();
  for (const [path, routesOfPath] of Map.groupBy(routes, (route) => route.path)) {
    router.all(path.replaceAll(/\{(\w+)\}/g, ':$1'), (ctx) => {
      ctx.state.route = path;
      ctx.set('Cache-Control', 'no-store');
      const route = routeForMethod(routesOfPath, ctx.method);
      if (route.produces || route.hasPageHeaders) setPageHeaders(ctx);
      if (route.produces) closeIfUnread(ctx.res, path, log);
      return route.serve(ctx, gate);
    });
  }
  return router.routes();
}

/** The `tasks` of `/api/tasks/1`. Empty outside the API. */
function resourceOf(path: string): string {
  return /^\/api\/([^/]+)/i.exec(path)?.[1]?.toLowerCase() ?? '';
}

/** A router tries each of its paths on every request, so each resource has its own. */
export function serveRoutes(routes: readonly Route[], deps: RoutingDeps): RouterMiddleware {
  const groups = Map.groupBy(routes, (route) => resourceOf(route.path));
  const routers = new Map([...groups].map(([resource, group]) => [resource, routerFor(group, deps)]));
  return (ctx, next) => {
    const router = routers.get(resourceOf(ctx.path));
    return router ? router(ctx, next) : next();
  };
}
