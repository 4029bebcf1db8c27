import { setFlagsFromString } from 'node:v8';
import { type Logger, pino } from 'pino';
import { startRemit } from '../app.ts';
import type { RawSettings } from '../config/settings.ts';
import type { ShowUpgrade } from '../db/migrate.ts';
import { reasonOf } from '../identity/keycloak/admin-api.ts';
import { isDatabaseOutage } from '../lib/database-errors.ts';
import { addDemo } from './demo.ts';
import { type Host, SetupError } from './local/host.ts';
import { newLogFile } from './local/service.ts';
import { type Stack, startStack } from './local/stack.ts';
import { untilStopped } from './terminal.ts';
import { printWelcome } from './welcome.ts';

// Buffer log lines, since a write for each cost a sixth of a small request.
const buffered = { sync: false, minLength: 8192, periodicFlush: 200, maxLength: 16 * 1024 * 1024 };

/** A line for each request would scroll the address off a terminal, so there the log goes to the data folder. */
function createLog({ settings, dataFolder }: Stack): Logger {
  const options = { level: settings.LOG_LEVEL };
  if (!dataFolder || !process.stdout.isTTY) return pino(options, pino.destination(buffered));
  const streams = [
    { level: 'debug', stream: pino.destination({ ...buffered, dest: newLogFile('Remit', dataFolder), mode: 0o600 }) },
    { level: 'warn', stream: process.stderr },
  ];
  return pino(options, pino.multistream(streams));
}

function showUpgrade(host: Host, log: Logger): ShowUpgrade {
  return async (schema, run) => {
    const startedAt = Date.now();
    await host.step(`Upgrading the ${schema} database`, run);
    log.info(`Upgraded the ${schema} database in ${Math.round((Date.now() - startedAt) / 1000)} s`);
  };
}

function explain(error: unknown): never {
  if (!isDatabaseOutage(error)) throw error;
  throw new SetupError(`The database cannot be reached (${reasonOf(error)}). \`remit doctor\` checks the settings.`);
}

export async function start(
  given: RawSettings,
  host: Host,
  options: { demo?: boolean; quiet?: boolean },
): Promise<void> {
  if (options.demo && given.OIDC_ISSUER) {
    throw new SetupError('--demo adds accounts to the local Keycloak only. Unset OIDC_ISSUER to try it.');
  }
  // V8 would let the heap reach four times what is live before collecting, and a busy server fills that with garbage.
  setFlagsFromString('--heap-growing-percent=40');
  await using stack = await startStack(given, host);
  const log = createLog(stack);
  const remit = await startRemit(stack.settings, log, showUpgrade(host, log)).catch(explain);
  try {
    if (options.demo) await addDemo(remit, given, host);
    if (!options.quiet) printWelcome(given.PUBLIC_URL, given, stack, host);
    await untilStopped(host);
  } finally {
    await remit.stop();
  }
}
