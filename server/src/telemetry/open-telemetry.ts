import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { observeAgent } from './gen-ai.ts';
import { startMetrics } from './metrics.ts';
import { observeQueries, observeRequests } from './requests.ts';
import type { Telemetry } from './telemetry.ts';
import { Traces } from './traces.ts';

/** The conventions name a provider by the API that it speaks. */
function providerName({ AZURE_OPENAI_ENDPOINT, OPENAI_BASE_URL, OPENAI_API_KEY }: Settings): string {
  if (AZURE_OPENAI_ENDPOINT) return 'azure.ai.openai';
  return OPENAI_BASE_URL || OPENAI_API_KEY ? 'openai' : 'remit.interpreter';
}

/** Registers nothing globally and patches no module: all that is observed comes through `Telemetry`. */
export async function startOpenTelemetry(settings: Settings, log: Logger): Promise<Telemetry> {
  const metrics = await startMetrics(settings);
  const traces = new Traces(settings, log);
  return {
    request: observeRequests(traces, metrics),
    queries: settings.OTEL_EXPORTER_OTLP_ENDPOINT ? (system) => observeQueries(traces, system) : undefined,
    ...observeAgent(traces, metrics, providerName(settings)),
    watchRevocationLag(readMs) {
      metrics.revocationLag.addCallback((gauge) => {
        const lagMs = readMs();
        if (lagMs !== undefined) gauge.observe(lagMs / 1000);
      });
    },
    async stop() {
      await Promise.all([traces.stop(), metrics.stop()]);
    },
  };
}
