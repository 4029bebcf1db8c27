import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { isIP } from 'node:net';
import cors from '@koa/cors';
import Koa, { type Middleware } from 'koa';
import type { Logger } from 'pino';
import proxyAddress from 'proxy-addr';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Settings } from '../config/settings.ts';
import type { Telemetry } from '../telemetry/telemetry.ts';
import { handleErrorsAndLog } from './request-log.ts';
import type { Gate, Route } from './route.ts';
import { serveRoutes } from './routing.ts';
import { pageHeaders, securityHeaders } from './security-headers.ts';
import { redirectToWebApp, serveWebApp } from './web-app.ts';

// A token for someone in hundreds of groups outgrows Node's 16 kB.
const maxHeaderSize = 64 * 1024;
// Longer than a proxy keeps an idle connection, or it would send a request down one that we are closing.
const keepAliveTimeout = 75_000;

interface ServerDeps {
  settings: Settings;
  log: Logger;
  telemetry: Telemetry;
  routes: readonly Route[];
  gate: Gate;
  /** Serves paths that are not routes. It comes before CORS, so no other origin may call them. */
  calDav?: Middleware;
  webAppFolder: string;
}

function allowOrigins(origins: readonly string[]): Middleware {
  return cors({
    origin: (ctx) => (origins.includes(ctx.get('origin')) ? ctx.get('origin') : ''),
    exposeHeaders: ['Content-Disposition', 'ETag', 'Retry-After', 'WWW-Authenticate', 'X-Change-Id', 'X-Request-Id'],
    maxAge: 7200,
  });
}

/** Azure's proxies write `192.0.2.1:4711` or `[2001:db8::1]:4711`, with a new port for each connection. */
function withoutPort(entry: string): string {
  const address = entry.trim();
  return isIP(address) ? address : address.replace(/:\d+$/, '').replace(/^\[(.*)\]$/, '$1');
}

function trustProxies(proxies: string[]): Middleware {
  const isProxy = proxyAddress.compile(proxies);
  return (ctx, next) => {
    ctx.req.headers['x-forwarded-for'] = ctx.get('x-forwarded-for').split(',').map(withoutPort).join(',');
    ctx.request.ip = proxyAddress(ctx.req, isProxy);
    return next();
  };
}

function routeNotFound(): never {
  throw new AppError('notFound', 'RouteNotFound', 'There is no such route. /api/docs lists them all.');
}

export function createHttpServer({ settings, log, telemetry, routes, gate, calDav, webAppFolder }: ServerDeps): Server {
  const setPageHeaders = pageHeaders(settings.OIDC_ISSUER);
  const app = new Koa();
  app.on('error', (err) => log.warn({ err }, 'A response was cut short'));
  if (telemetry.request) app.use(telemetry.request);
  app.use(handleErrorsAndLog(log));
  app.use(securityHeaders(settings.PUBLIC_URL));
  if (settings.TRUSTED_PROXIES.length > 0) app.use(trustProxies(settings.TRUSTED_PROXIES));
  if (calDav) app.use(calDav);
  if (settings.CORS_ORIGINS.length > 0) app.use(allowOrigins(settings.CORS_ORIGINS));
  app.use(serveRoutes(routes, { gate, setPageHeaders, log }));
  const [webAppOrigin] = settings.CORS_ORIGINS;
  if (existsSync(webAppFolder)) app.use(serveWebApp(webAppFolder, setPageHeaders));
  else if (webAppOrigin) app.use(redirectToWebApp(webAppOrigin));
  app.use(routeNotFound);
  return createServer({ maxHeaderSize, keepAliveTimeout }, app.callback());
}
