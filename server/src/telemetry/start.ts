import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import { noTelemetry, type Telemetry } from './telemetry.ts';

/** OpenTelemetry is loaded only if the settings ask for traces or metrics. */
export async function startTelemetry(settings: Settings, log: Logger): Promise<Telemetry> {
  if (!settings.OTEL_EXPORTER_OTLP_ENDPOINT && !settings.METRICS_PORT) return noTelemetry;
  const { startOpenTelemetry } = await import('./open-telemetry.ts');
  return startOpenTelemetry(settings, log);
}
