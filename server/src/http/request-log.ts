import { randomUUID } from 'node:crypto';
import type { Middleware } from 'koa';
import type { Logger } from 'pino';
import { ApiError, unavailable } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import { isDatabaseOutage } from '../lib/database-errors.ts';

export function toApiError(error: unknown): ApiError {
  if (error instanceof ApiError) return error;
  if (isDatabaseOutage(error)) return unavailable('The database', error);
  return new ApiError(500, 'InternalError', 'Something went wrong on our side.', { cause: error });
}

/** Gives each request an id, answers for whatever it throws, and writes its one log line. */
export function answerAndLog(log: Logger): Middleware {
  return async (ctx, next) => {
    const started = performance.now();
    const requestId = randomUUID();
    ctx.state.requestId = requestId;
    ctx.set('X-Request-Id', requestId);
    let failure: ApiError | undefined;
    try {
      await next();
    } catch (error) {
      failure = toApiError(error);
      ctx.state.failure = failure;
      if (ctx.headerSent) ctx.res.end();
      else {
        ctx.respond = true;
        ctx.status = failure.status;
        ctx.set(failure.headers);
        ctx.body = failure.toJSON();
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
    if (failure && failure.status >= 500) log.error({ ...line, err: failure.cause }, failure.message);
    else log.info(line);
  };
}
