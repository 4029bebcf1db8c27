import { join } from 'node:path';
import { z } from 'zod';
import { agentVariables } from './agent.ts';
import { parseDatabaseAddress } from './database-address.ts';
import { cacheFolder } from './folders.ts';
import { identityVariables } from './identity.ts';
import { inferenceVariables } from './inference.ts';
import { baseUrl, httpUrl, listOf, onOrOff, port } from './variables.ts';

const databaseAddress = z.string().superRefine((value, ctx) => {
  try {
    parseDatabaseAddress(value);
  } catch (error) {
    ctx.addIssue((error as Error).message);
  }
});

const proxy = z.union([z.enum(['loopback', 'linklocal', 'uniquelocal']), z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], {
  error: 'must list addresses, CIDR ranges, loopback, linklocal or uniquelocal',
});

const addressOrRange = z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()], {
  error: 'must list IP addresses or CIDR ranges, such as 10.1.2.3 or 10.1.0.0/16',
});

const publicUrl = baseUrl.refine(
  (url) => URL.parse(url)?.href === `${URL.parse(url)?.origin}/`,
  'must be only a scheme, a host and a port, such as https://tasks.example.com: Remit cannot be served under a path',
);

const fraction = 'must be a number from 0 to 1';

const variables = {
  PORT: port.default(3000),
  HOST: z.string().default('127.0.0.1'),
  PUBLIC_URL: publicUrl.optional(),
  DATABASE_URL: databaseAddress.optional(),
  TASKS_DATABASE_URL: databaseAddress.optional(),
  CORS_ORIGINS: listOf(httpUrl.transform((url) => new URL(url).origin)),
  TRUSTED_PROXIES: listOf(proxy),
  OUTBOUND_ALLOW: listOf(addressOrRange),
  RATE_LIMITS: onOrOff.default(true),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  DATA_DIR: z.string().optional(),
  KEYCLOAK_PORT: port.default(8080),
  KEYCLOAK_PUBLIC_URL: baseUrl.optional(),
  KC_BOOTSTRAP_ADMIN_PASSWORD: z.string().optional(),
  KEYCLOAK_ADMIN_PASSWORD: z.string().optional(),
  ...identityVariables,
  ...agentVariables,
  ...inferenceVariables,
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp or smtps URL' }).optional(),
  SMTP_FROM: z
    .string()
    .regex(/^[^\r\n]+@[^\r\n]+$/, 'must be an address, such as Remit <remit@example.com>')
    .optional(),
  OTEL_EXPORTER_OTLP_ENDPOINT: baseUrl.optional(),
  OTEL_SERVICE_NAME: z.string().default('remit'),
  OTEL_TRACES_SAMPLER_ARG: z.coerce.number(fraction).min(0, fraction).max(1, fraction).default(1),
  METRICS_PORT: port.optional(),
  METRICS_HOST: z.string().default('127.0.0.1'),
};

export const settingNames = Object.keys(variables);

const Environment = z
  .object(variables)
  .transform((given) => ({ ...given, PUBLIC_URL: given.PUBLIC_URL ?? `http://localhost:${given.PORT}` }));

/** The settings as given, before the local start has supplied a database and a Keycloak where they are missing. */
export type RawSettings = z.output<typeof Environment>;
export type Settings = RawSettings & { DATABASE_URL: string; OIDC_ISSUER: string };

export class SettingsError extends Error {}

/** A misspelt sign-in variable would otherwise start a local Keycloak in place of the intended one. */
function misspeltNames(names: readonly string[]): string[] {
  const known = settingNames.filter((name) => name.startsWith('OIDC_'));
  return names
    .filter((name) => /^O(ID|DI)C_/i.test(name) && !known.includes(name))
    .map((name) => `${name}: is not a setting; the sign-in settings are ${known.join(', ')}`);
}

export function readSettings(environment: Record<string, string | undefined>): RawSettings {
  // Compose and `.env` files pass an unset variable on as an empty one.
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const result = Environment.safeParse({ MODELS_DIR: join(cacheFolder(environment), 'models'), ...given });
  const problems = [
    ...misspeltNames(Object.keys(given)),
    ...(result.error?.issues ?? []).map((issue) => `${z.core.toDotPath(issue.path)}: ${issue.message}`),
  ];
  if (result.success && problems.length === 0) return result.data;
  throw new SettingsError(`These settings need correcting:\n${problems.map((line) => `  ${line}`).join('\n')}`);
}
