import { existsSync } from 'node:fs';
import { chmod, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { windowsFolder } from '../../config/folders.ts';

export type Environment = Record<string, string | undefined>;

/** The machine that Remit's own PostgreSQL and Keycloak run on. */
export interface Host {
  environment: Environment;
  /** Aborts when the operator asks to stop, which also ends a start that is under way. */
  signal: AbortSignal;
  /** Shows a slow step while it runs. The work may report progress. */
  step<Result>(title: string, work: (progress: (detail: string) => void) => Promise<Result>): Promise<Result>;
  warn(message: string): void;
}

export function isRoot(): boolean {
  return process.getuid?.() === 0;
}

export function defaultDataFolder(environment: Environment): string {
  if (isRoot()) return '/var/lib/remit';
  if (process.platform === 'win32') return windowsFolder(environment, 'data');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'remit');
  return join(environment.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'remit');
}

/** An error that the operator can fix. The CLI prints its message without a stack. */
export class SetupError extends Error {}

/**
 * Creates the folder unless it exists. It is filled under a temporary name and renamed, which is safe against crashes
 * and concurrent processes.
 */
export async function makeFolderOnce(folder: string, fill: (draft: string) => Promise<void>): Promise<void> {
  if (existsSync(folder)) return;
  await mkdir(dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}.draft-`);
  try {
    await chmod(draft, 0o755);
    await fill(draft);
    await rename(draft, folder).catch((error) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}
