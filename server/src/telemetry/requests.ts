import { SpanKind } from '@opentelemetry/api';
import type { Middleware } from 'koa';
import type { LogEvent } from 'kysely';
import type { AppError } from '../../../core/src/api/errors.ts';
import type { Metrics } from './metrics.ts';
import { callerContext, markFailed, type Traces } from './traces.ts';

const systemNames = { postgres: 'postgresql', sqlserver: 'microsoft.sql_server' };
const maxQueryLength = 2000;

/** Names a request by its route's pattern, as its log line does. */
export function observeRequests(traces: Traces, metrics: Metrics): Middleware {
  return (ctx, next) => {
    const started = performance.now();
    const { method } = ctx;
    return traces.within(
      method,
      { kind: SpanKind.SERVER },
      async (span) => {
        if (span.isRecording()) ctx.state.traceId = span.spanContext().traceId;
        await next();
        const { status } = ctx;
        const { route, requestId, failure } = ctx.state as { route?: string; requestId: string; failure?: AppError };
        if (route) span.updateName(`${method} ${route}`);
        span.setAttributes({
          'http.request.method': method,
          'http.route': route,
          'http.response.status_code': status,
          'url.scheme': ctx.protocol,
          'remit.request.id': requestId,
        });
        metrics.requests.record((performance.now() - started) / 1000, { method, route: route ?? 'other', status });
        if (failure?.isFault) markFailed(span, failure.code);
        else if (failure) metrics.refusals.add(1, { reason: failure.code });
      },
      callerContext(ctx.get('traceparent')),
    );
  };
}

/** A statement's text is safe to record, since every value in it is a parameter. */
export function observeQueries(traces: Traces, system: keyof typeof systemNames): (event: LogEvent) => void {
  return (event) => {
    const { sql } = event.query;
    const operation = /\w+/.exec(sql)?.[0].toUpperCase() ?? 'SQL';
    const endTime = performance.timeOrigin + performance.now();
    const span = traces.child(operation, { kind: SpanKind.CLIENT, startTime: endTime - event.queryDurationMillis });
    if (!span) return;
    span.setAttributes({
      'db.system.name': systemNames[system],
      'db.operation.name': operation,
      'db.query.text': sql.slice(0, maxQueryLength),
    });
    if (event.level === 'error') markFailed(span, String((event.error as { code?: unknown }).code ?? '_OTHER'));
    span.end(endTime);
  };
}
