import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { RawSettings, Settings } from '../../config/settings.ts';
import { defaultDataFolder, type Host, SetupError } from './host.ts';
import { runningPid, writePidFile } from './pid-file.ts';

const lockName = 'remit.pid';
const runningName = 'running.json';
const stoppingName = 'stopping';

/** The settings that the local PostgreSQL and Keycloak provide. */
export type LocalSettings = Pick<Settings, 'DATABASE_URL' | 'OIDC_ISSUER' | 'OIDC_INTERNAL_URL' | 'OIDC_CLIENT_SECRET'>;

/** What a running Remit writes for other commands, which cannot know the ports that it picked. */
type RunningInfo = LocalSettings & Pick<Settings, 'PORT' | 'HOST' | 'PUBLIC_URL' | 'CORS_ORIGINS'>;

export interface FolderLock {
  announce(running: RunningInfo): void;
  /** Makes the next start wait for this process instead of failing. */
  announceStop(): void;
  release(): void;
}

export function dataFolderOf(settings: RawSettings, host: Host): string {
  return resolve(settings.DATA_DIR ?? defaultDataFolder(host.environment));
}

export function readRunning(dataFolder: string): RunningInfo | undefined {
  const file = join(dataFolder, runningName);
  return runningPid(join(dataFolder, lockName)) && existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : undefined;
}

/** The given settings, with a missing Keycloak or database taken from the running Remit. */
export function settingsInUse(given: RawSettings, host: Host): RawSettings {
  const running = readRunning(dataFolderOf(given, host));
  return { ...given, ...(given.OIDC_ISSUER ? {} : running), DATABASE_URL: given.DATABASE_URL ?? running?.DATABASE_URL };
}

async function waitForLock(dataFolder: string, signal: AbortSignal): Promise<void> {
  // A process that was just signalled may not have written its stopping file yet.
  const graceEnd = Date.now() + 1000;
  for (;;) {
    const pid = runningPid(join(dataFolder, lockName));
    if (!pid) return;
    if (Date.now() > graceEnd && !existsSync(join(dataFolder, stoppingName))) {
      const at = readRunning(dataFolder)?.PUBLIC_URL;
      throw new SetupError(
        `Remit is already running on the data folder ${dataFolder} (process ${pid}${at ? `, at ${at}` : ''}). Stop it first, or give this one its own DATA_DIR.`,
      );
    }
    await sleep(100, undefined, { signal });
  }
}

/** Creates the folder and locks it for this process. A dead process's lock is ignored. */
export async function lockDataFolder(dataFolder: string, signal: AbortSignal): Promise<FolderLock> {
  const path = (name: string): string => join(dataFolder, name);
  const release = (): void => {
    for (const name of [runningName, stoppingName, lockName]) rmSync(path(name), { force: true });
  };
  await waitForLock(dataFolder, signal);
  try {
    mkdirSync(dataFolder, { recursive: true, mode: 0o700 });
    if (existsSync(path(lockName)) && !runningPid(path(lockName))) release();
    writePidFile(path(lockName), process.pid, 'wx');
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return lockDataFolder(dataFolder, signal);
    throw new SetupError(
      `The data folder ${dataFolder} cannot be written (${code}). Set DATA_DIR to a folder of your own.`,
    );
  }
  return {
    announce: (running) => writeFileSync(path(runningName), JSON.stringify(running), { mode: 0o600 }),
    announceStop: () => writeFileSync(path(stoppingName), ''),
    release,
  };
}

export function secretsFolder(dataFolder: string): string {
  return join(dataFolder, 'secrets');
}

export function secretFile(dataFolder: string, name: string): string {
  return join(secretsFolder(dataFolder), name);
}

export function storeSecret(dataFolder: string, name: string, value: string): void {
  mkdirSync(secretsFolder(dataFolder), { recursive: true, mode: 0o700 });
  writeFileSync(secretFile(dataFolder, name), `${value}\n`, { mode: 0o600, flush: true });
}

/** Reads a secret, storing a first value if there is none. */
export function readOrCreateSecret(dataFolder: string, name: string, first = randomBytes(16).toString('hex')): string {
  const file = secretFile(dataFolder, name);
  const stored = existsSync(file) ? readFileSync(file, 'utf8').replace(/\r?\n$/, '') : '';
  if (!stored) storeSecret(dataFolder, name, first);
  return stored || first;
}
