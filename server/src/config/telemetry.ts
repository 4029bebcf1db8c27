import { z } from 'zod';
import { baseUrl, port } from './variables.ts';

const fraction = 'must be a number from 0 to 1';

export const telemetryVariables = {
  OTEL_EXPORTER_OTLP_ENDPOINT: baseUrl.optional(),
  OTEL_SERVICE_NAME: z.string().default('remit'),
  OTEL_TRACES_SAMPLER_ARG: z.coerce.number(fraction).min(0, fraction).max(1, fraction).default(1),
  METRICS_PORT: port.optional(),
  METRICS_HOST: z.string().default('127.0.0.1'),
};

export type TelemetrySettings = z.output<z.ZodObject<typeof telemetryVariables>>;
