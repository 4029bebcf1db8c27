import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { type RawSettings, readSettings, SettingsError } from '../config/settings.ts';
import { AdminApiError } from '../identity/keycloak/admin-api.ts';
import { version } from '../lib/package-info.ts';
import { type Host, SetupError } from './local/host.ts';
import { realmWideNeeds } from './realm/plan-realm-wide.ts';
import { terminalHost, trapSignals } from './terminal.ts';

type CommandHandler = (settings: RawSettings, host: Host) => Promise<void>;

/** File system errors, such as a full disk, also need no stack. */
function isForOperator(error: unknown): error is Error {
  if (error instanceof Error && 'syscall' in error && 'path' in error) return true;
  return [SetupError, SettingsError, AdminApiError].some((kind) => error instanceof kind);
}

/** Commands are loaded when they run, so that `--help` answers at once. */
async function run(command: CommandHandler, stop = new AbortController()): Promise<void> {
  if (existsSync('.env')) process.loadEnvFile('.env');
  const host = terminalHost(process.env, stop.signal);
  try {
    await command(readSettings(process.env), host);
  } catch (error) {
    if (!host.signal.aborted) console.error(isForOperator(error) ? error.message : error);
    // A failed start may have left a connection open, which would keep the process alive.
    process.exit(host.signal.aborted ? 130 : 1);
  }
}

function runWithChildren(command: CommandHandler): Promise<void> {
  const stop = new AbortController();
  trapSignals(stop);
  return run(command, stop);
}

const program = new Command('remit')
  .description(
    'A self-hosted task assistant. Its settings come from the environment, or from a .env file in this folder.',
  )
  .version(version)
  .showHelpAfterError('`remit --help` lists the commands.');

program
  .command('start')
  .description('run Remit, with a local PostgreSQL and Keycloak unless the settings name others (the default)')
  .option('--demo', 'add a sample team, with an account for each role and some tasks')
  .option('--quiet', 'leave out the addresses that are printed once it is ready')
  .action((options) =>
    runWithChildren(async (settings, host) => (await import('./start.ts')).start(settings, host, options)),
  );

program
  .command('dev', { hidden: true })
  .action(() => runWithChildren(async (settings, host) => (await import('./dev.ts')).dev(settings, host)));

program
  .command('doctor')
  .description('check the set-up, and name what is wrong')
  .action(() => run(async (settings, host) => (await import('./doctor/doctor.ts')).doctor(settings, host)));

program
  .command('judge')
  .description("play Remit's own conversations against the configured model, on throwaway data, and print its score")
  .option('--limit <count>', 'play only this many')
  .option('--ability <names...>', 'play only those of these abilities')
  .option('--verbose', 'also print the calls and the replies')
  .action((options) =>
    runWithChildren(async (settings, host) => (await import('./judge/judge.ts')).judge(settings, host, options)),
  );

program
  .command('realm')
  .description("manage Remit's part of a Keycloak realm")
  .command('sync')
  .description("create or update Remit's clients, scopes, roles and mappers in the realm that OIDC_ISSUER names")
  .option(
    '--admin-user <name>',
    'sign in as this Keycloak admin, whose password is asked for or in KEYCLOAK_ADMIN_PASSWORD',
  )
  .addOption(
    new Option(
      '--admin-client <id>',
      'or as this service client, with its secret in KEYCLOAK_ADMIN_PASSWORD',
    ).conflicts('adminUser'),
  )
  .option('--admin-realm <name>', 'the realm of that user or client', 'master')
  .option('--internal-url <url>', 'Remit as Keycloak reaches it, for back-channel logout (default: PUBLIC_URL)')
  .addOption(
    new Option('--realm-wide [needs...]', 'also make all, or the named, changes that affect the whole realm').choices(
      realmWideNeeds,
    ),
  )
  .option('--dry-run', 'only show what would be done')
  .option('-y, --yes', 'do it without asking')
  .action((options) =>
    run(async (settings, host) => (await import('./realm-sync.ts')).realmSync(settings, host, options)),
  );

program
  .command('backup')
  .description(
    "write the embedded PostgreSQL, with Keycloak's users and the secrets, to one file; Remit may be running",
  )
  .argument('[file]', 'where to write it (default: remit-<time>.tar.gz in this folder)')
  .action((file) =>
    runWithChildren(async (settings, host) => (await import('./backup.ts')).backup(settings, host, file)),
  );

program
  .command('restore')
  .description('fill the data folder from a backup, while Remit is stopped')
  .argument('<file>', 'a file that `remit backup` wrote')
  .option('--replace', 'set aside what the data folder holds now, in place of refusing')
  .action((file, options) =>
    runWithChildren(async (settings, host) => (await import('./backup.ts')).restore(settings, host, file, options)),
  );

// Commander's own default command would report a misspelt command as an argument of `start`.
const args = process.argv.slice(2);
const meansStart = args.every((arg) => ['--demo', '--quiet'].includes(arg));
await program.parseAsync(meansStart ? ['start', ...args] : args, { from: 'user' });
