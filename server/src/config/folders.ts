import { homedir } from 'node:os';
import { join } from 'node:path';

type Environment = Record<string, string | undefined>;

export function windowsFolder(environment: Environment, name: string): string {
  return join(environment.LOCALAPPDATA || join(homedir(), 'AppData', 'Local'), 'remit', name);
}

export function cacheFolder(environment: Environment): string {
  if (process.platform === 'win32') return windowsFolder(environment, 'cache');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Caches', 'remit');
  return join(environment.XDG_CACHE_HOME || join(homedir(), '.cache'), 'remit');
}
