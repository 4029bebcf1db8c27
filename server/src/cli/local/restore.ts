import { createReadStream, existsSync } from 'node:fs';
import { chmod, mkdtemp, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar';
import { backedUp, runPostgresAlone } from './backup.ts';
import { lockDataFolder, secretsFolder } from './data-folder.ts';
import { type Host, SetupError } from './host.ts';
import { clusterFolder, requireOurMajorVersion, stopPostgres } from './postgres.ts';

async function unpack(file: string, folder: string): Promise<void> {
  try {
    // tar stops reading before the checksum, so a damaged file would pass unnoticed.
    await pipeline(
      createReadStream(file),
      createGunzip(),
      new Writable({ write: (_chunk, _encoding, done) => done() }),
    );
    await extract({
      file,
      cwd: folder,
      filter: (_path, { type }) => type === 'File' || type === 'Directory',
      strict: true,
      preserveOwner: false,
    });
  } catch (error) {
    throw new SetupError(`${file} cannot be unpacked (${(error as Error).message}). Nothing was changed.`);
  }
  if (!existsSync(join(clusterFolder(folder), 'backup_label')) || !existsSync(secretsFolder(folder))) {
    throw new SetupError(`${file} is not a backup that \`remit backup\` wrote. Nothing was changed.`);
  }
  await chmod(secretsFolder(folder), 0o700);
  await requireOurMajorVersion(clusterFolder(folder), file);
}

/** Nothing is replaced until PostgreSQL has opened the copy. Returns the folder where earlier data was set aside. */
export async function restoreBackup(
  dataFolder: string,
  file: string,
  replace: boolean,
  host: Host,
): Promise<string | undefined> {
  if (!existsSync(file)) throw new SetupError(`${file} does not exist.`);
  await using stack = new AsyncDisposableStack();
  stack.defer((await lockDataFolder(dataFolder, host.signal)).release);
  const present = backedUp.filter((name) => existsSync(join(dataFolder, name)));
  if (present.length > 0 && !replace) {
    throw new SetupError(
      `${dataFolder} already holds data. Add --replace to set that aside, or set DATA_DIR to a new folder.`,
    );
  }

  const staging = await mkdtemp(join(dataFolder, 'restore-'));
  stack.defer(() => rm(staging, { recursive: true, force: true }));
  await unpack(file, staging);
  {
    await using trial = new AsyncDisposableStack();
    await runPostgresAlone(staging, host, trial);
  }

  await stopPostgres(dataFolder);
  const aside = present.length > 0 ? await mkdtemp(join(dataFolder, 'replaced-')) : undefined;
  if (aside) for (const name of present) await rename(join(dataFolder, name), join(aside, name));
  for (const name of backedUp) await rename(join(staging, name), join(dataFolder, name));
  return aside;
}
