import { randomUUID } from 'node:crypto';
import type { Context, Middleware } from 'koa';
import type { Logger } from 'pino';
import type { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { toAppError } from '../lib/errors.ts';
import { languages, translatorFor } from '../lib/i18n.ts';
import { headersOf, statuses } from './errors.ts';

/** Until the caller is known, the language is the one that the request asks for. */
function translatorOf(ctx: Context): Translator {
  const principal: Principal | undefined = ctx.state.principal;
  return translatorFor(principal?.person.locale ?? (ctx.acceptsLanguages('en', ...languages) || 'en'));
}

/** Gives each request an id, turns errors into responses, and writes one log line. */
export function handleErrorsAndLog(log: Logger): Middleware {
  return async (ctx, next) => {
    const started = performance.now();
    const requestId = randomUUID();
    ctx.state.requestId = requestId;
    ctx.set('X-Request-Id', requestId);
    let failure: AppError | undefined;
    try {
      await next();
    } catch (error) {
      failure = toAppError(error);
      ctx.state.failure = failure;
      if (ctx.headerSent) ctx.res.end();
      else {
        ctx.respond = true;
        ctx.status = statuses[failure.kind];
        ctx.set(headersOf(failure));
        ctx.body = failure.bodyIn(translatorOf(ctx));
      }
    }
    const principal: Principal | undefined = ctx.state.principal;
    const line = {
      requestId,
      traceId: ctx.state.traceId,
      method: ctx.method,
      // The pattern, never the URL: a query holds search text, and a feed's path is its secret.
      route: ctx.state.route,
      status: ctx.status,
      ms: Math.round(performance.now() - started),
      person: principal?.person.id,
      scheme: principal?.scheme,
      error: failure?.code,
    };
    if (failure?.isFault) log.error({ ...line, err: failure.cause }, failure.message);
    else log.info(line);
  };
}
