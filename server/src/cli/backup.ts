import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { RawSettings } from '../config/settings.ts';
import { writeBackup } from './local/backup.ts';
import { dataFolderOf } from './local/data-folder.ts';
import { type Host, SetupError } from './local/host.ts';
import { restoreBackup } from './local/restore.ts';

function checkCoverage(given: RawSettings, host: Host): void {
  if (given.DATABASE_URL) {
    throw new SetupError(
      'This covers the embedded PostgreSQL, and DATABASE_URL names another. Use its own tools (see docs/operate.md).',
    );
  }
  if (given.TASKS_DATABASE_URL)
    host.warn('Tasks are not covered, since TASKS_DATABASE_URL keeps them in another database.');
  if (given.OIDC_ISSUER) host.warn('Users are not covered, since OIDC_ISSUER names a Keycloak with its own database.');
}

export async function backup(given: RawSettings, host: Host, name: string | undefined): Promise<void> {
  checkCoverage(given, host);
  const time = Temporal.Now.instant().toString({ smallestUnit: 'second' }).replaceAll(/[-:]/g, '');
  const file = resolve(name ?? `remit-${time}.tar.gz`);
  const dataFolder = dataFolderOf(given, host);
  await host.step(`Backing up ${dataFolder}`, () => writeBackup(dataFolder, file, host));
  console.log(
    `Wrote ${file} (${Math.ceil(statSync(file).size / 1e6)} MB). It holds everyone's data and the secrets: keep it safe.`,
  );
}

export async function restore(
  given: RawSettings,
  host: Host,
  file: string,
  options: { replace?: boolean },
): Promise<void> {
  checkCoverage(given, host);
  const dataFolder = dataFolderOf(given, host);
  const aside = await host.step(`Restoring into ${dataFolder}`, () =>
    restoreBackup(dataFolder, resolve(file), options.replace ?? false, host),
  );
  if (aside) console.log(`What the folder held before is in ${aside}.`);
  console.log('Restored. Start Remit as usual.');
}
