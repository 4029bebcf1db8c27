import { AsyncLocalStorage } from 'node:async_hooks';
import {
  type Context,
  ROOT_CONTEXT,
  type Span,
  type SpanOptions,
  SpanStatusCode,
  type Tracer,
  trace,
} from '@opentelemetry/api';
import { OTLPTraceExporter } from '@opentelemetry/exporter-trace-otlp-proto';
import { resourceFromAttributes } from '@opentelemetry/resources';
import {
  BatchSpanProcessor,
  type SpanExporter,
  TraceIdRatioBasedSampler,
  TracerProvider,
} from '@opentelemetry/sdk-trace';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { version } from '../lib/package-info.ts';

const exportTimeoutMs = 3000;

/** The SDK is silent when the collector is down, so log once for each outage. */
function exporterTo(endpoint: string, log: Logger): SpanExporter {
  const exporter = new OTLPTraceExporter({ url: `${endpoint}/v1/traces`, timeoutMillis: exportTimeoutMs });
  let isFailing = false;
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        if (result.error && !isFailing) log.warn({ err: result.error }, 'Traces could not be sent');
        isFailing = result.error !== undefined;
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

/** The caller's trace, from a W3C `traceparent` header. Whether it is sampled stays our choice. */
export function callerContext(traceparent: string): Context {
  const [, traceId, spanId] = /^00-([\da-f]{32})-([\da-f]{16})-[\da-f]{2}$/.exec(traceparent) ?? [];
  if (!traceId || !spanId) return ROOT_CONTEXT;
  return trace.setSpanContext(ROOT_CONTEXT, { traceId, spanId, traceFlags: 0, isRemote: true });
}

/** Only the code: a message may quote what someone wrote. */
export function markFailed(span: Span, code: string): void {
  span.setAttribute('error.type', code).setStatus({ code: SpanStatusCode.ERROR });
}

/** Spans that nest as the work does. Without an endpoint, none is recorded. */
export class Traces {
  readonly #current = new AsyncLocalStorage<Context>();
  readonly #provider: TracerProvider;
  readonly #tracer: Tracer;

  constructor(settings: Settings, log: Logger) {
    const endpoint = settings.OTEL_EXPORTER_OTLP_ENDPOINT;
    this.#provider = new TracerProvider({
      resource: resourceFromAttributes({ 'service.name': settings.OTEL_SERVICE_NAME, 'service.version': version }),
      sampler: new TraceIdRatioBasedSampler(endpoint ? settings.OTEL_TRACES_SAMPLER_ARG : 0),
      spanProcessors: endpoint ? [new BatchSpanProcessor({ exporter: exporterTo(endpoint, log) })] : [],
    });
    this.#tracer = this.#provider.getTracer('remit', version);
  }

  async within<Result>(
    name: string,
    options: SpanOptions,
    work: (span: Span) => Promise<Result>,
    parent: Context = this.#current.getStore() ?? ROOT_CONTEXT,
  ): Promise<Result> {
    const span = this.#tracer.startSpan(name, options, parent);
    try {
      return await this.#current.run(trace.setSpan(parent, span), work, span);
    } finally {
      span.end();
    }
  }

  /** A span that the caller must end. Undefined outside a sampled request, which excludes background polling. */
  child(name: string, options: SpanOptions): Span | undefined {
    const parent = this.#current.getStore();
    return parent && trace.getSpan(parent)?.isRecording() ? this.#tracer.startSpan(name, options, parent) : undefined;
  }

  /** Flushes pending spans. The exporter has already logged any failure. */
  stop(): Promise<void> {
    return this.#provider.shutdown().catch(() => {});
  }
}
