import type { Counter, Histogram, ObservableGauge } from '@opentelemetry/api';
import { PrometheusExporter } from '@opentelemetry/exporter-prometheus';
import { MeterProvider } from '@opentelemetry/sdk-metrics';
import { type Settings, SettingsError } from '../config/settings.ts';

const secondBuckets = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 120];

/** Each label's values come from the code or the settings, never from a request, so their number is bounded. */
export interface Metrics {
  requests: Histogram<{ method: string; route: string; status: number }>;
  refusals: Counter<{ reason: string }>;
  turns: Histogram<{ outcome: string }>;
  toolCalls: Counter<{ tool: string; outcome: string }>;
  tokens: Counter<{ model: string; type: 'input' | 'output' }>;
  safetyBlocks: Counter<{ reason: string }>;
  revocationLag: ObservableGauge;
  stop(): Promise<void>;
}

/** Uses its own port, so that metrics are not exposed along with the public API. */
async function serve(port: number, host: string): Promise<PrometheusExporter> {
  const plain = { withoutScopeInfo: true, withoutTargetInfo: true };
  const exporter = new PrometheusExporter({ ...plain, port, host, preventServerStart: true });
  await exporter.startServer().catch(({ code }) => {
    throw new SettingsError(
      `Metrics cannot be served on ${host}:${port} (${code}). Check METRICS_HOST and METRICS_PORT.`,
    );
  });
  return exporter;
}

/** Without a port, nothing is recorded. */
export async function startMetrics({ METRICS_PORT, METRICS_HOST }: Settings): Promise<Metrics> {
  const provider = new MeterProvider({ readers: METRICS_PORT ? [await serve(METRICS_PORT, METRICS_HOST)] : [] });
  const meter = provider.getMeter('remit');
  const counter = (name: string, description: string): Counter => meter.createCounter(name, { description });
  const timer = (name: string, description: string): Histogram =>
    meter.createHistogram(name, { description, advice: { explicitBucketBoundaries: secondBuckets } });

  return {
    requests: timer('remit_request_duration_seconds', 'HTTP requests'),
    refusals: counter('remit_refusals', 'Requests refused with a 4xx, by error code'),
    turns: timer('remit_turn_duration_seconds', 'Chat turns'),
    toolCalls: counter('remit_tool_calls', 'Tool calls, from chat and MCP'),
    tokens: counter('remit_model_tokens', 'Tokens sent to the model, and written by it'),
    safetyBlocks: counter('remit_safety_blocks', 'Messages blocked by a safety check or by the model provider'),
    revocationLag: meter.createObservableGauge('remit_revocation_lag_seconds', {
      description: 'Every change in Keycloak older than this holds on this replica',
    }),
    stop: () => provider.shutdown(),
  };
}
