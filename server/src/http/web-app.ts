import type { Context, Middleware } from 'koa';
import sirv from 'sirv';
import type { SetPageHeaders } from './security-headers.ts';

const serverPaths = /^\/(api|mcp|\.well-known)(\/|$)/i;

function isForWebApp({ method, path }: Context): boolean {
  return ['GET', 'HEAD'].includes(method) && path.startsWith('/') && !serverPaths.test(path);
}

/** Links in email and calendars point at the server, even if the web app is hosted separately. */
export function redirectToWebApp(origin: string): Middleware {
  return (ctx, next) => (isForWebApp(ctx) ? ctx.redirect(origin + ctx.path + ctx.search) : next());
}

/** Serves the built web app, falling back to index.html for client-side routes. */
export function serveWebApp(folder: string, setPageHeaders: SetPageHeaders): Middleware {
  const serve = sirv(folder, {
    single: true,
    etag: true,
    gzip: true,
    brotli: true,
    setHeaders(res, path) {
      // An asset's name holds a hash of its content.
      res.setHeader('Cache-Control', path.startsWith('/assets/') ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });
  return (ctx, next) => {
    if (!isForWebApp(ctx)) return next();
    // Nothing here is large enough to fetch in parts.
    delete ctx.req.headers.range;
    setPageHeaders(ctx);
    ctx.respond = false;
    serve(ctx.req, ctx.res, () => {
      ctx.respond = true;
    });
    return ctx.respond ? next() : undefined;
  };
}
