import { type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, SetupError } from './host.ts';
import { runningPid, writePidFile } from './pid-file.ts';

const stopTimeoutMs = 20_000;
const pollMs = 100;

/** What is needed to find a service's process and end it. */
export interface ServiceKind {
  name: string;
  stopSignal: NodeJS.Signals;
}

interface ServiceSpec extends ServiceKind {
  command: string;
  args: string[];
  options: SpawnOptions;
  isReady(): Promise<boolean>;
}

export interface Service {
  /** Resolves with an error for the operator when the process exits for any reason. */
  ended: Promise<SetupError>;
  stop(): Promise<void>;
}

export function pidFileOf({ name }: ServiceKind, dataFolder: string): string {
  return join(dataFolder, `${name.toLowerCase()}.pid`);
}

/** Stops the service's process in this data folder, including one left by a killed run. */
export async function stopService(kind: ServiceKind, dataFolder: string): Promise<void> {
  const pidFile = pidFileOf(kind, dataFolder);
  for (const signal of [kind.stopSignal, 'SIGKILL']) {
    const pid = runningPid(pidFile);
    if (!pid) break;
    try {
      process.kill(pid, signal);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'ESRCH') throw error;
    }
    const deadline = Date.now() + stopTimeoutMs;
    while (runningPid(pidFile) && Date.now() < deadline) await sleep(pollMs);
  }
  rmSync(pidFile, { force: true });
}

/** Spawns a watchdog that signals the process if we die, which it detects by its stdin closing. */
function spawnWatchdog(pid: number, signal: NodeJS.Signals): () => void {
  const script = `process.stdin.resume().on('close', () => process.kill(${pid}, '${signal}'))`;
  const child = spawn(process.execPath, ['-e', script], {
    stdio: ['pipe', 'ignore', 'ignore'],
    detached: true,
    env: {},
  });
  return () => child.kill('SIGKILL');
}

/** Rotates the log, keeping only the previous run's. */
export function newLogFile(name: string, dataFolder: string): string {
  const file = join(dataFolder, 'logs', `${name.toLowerCase()}.log`);
  mkdirSync(join(dataFolder, 'logs'), { recursive: true });
  if (existsSync(file)) renameSync(file, `${file}.previous`);
  return file;
}

/** Starts a long-running program, and waits for as long as it takes to become ready or to fail. */
export async function startService(spec: ServiceSpec, dataFolder: string, signal: AbortSignal): Promise<Service> {
  const logFile = newLogFile(spec.name, dataFolder);
  const log = openSync(logFile, 'a', 0o600);
  // Detached, so that Ctrl-C reaches us alone and we can stop things in order.
  const child = spawn(spec.command, spec.args, {
    ...spec.options,
    stdio: ['ignore', log, log],
    detached: true,
    windowsHide: true,
  });
  closeSync(log);
  if (!child.pid) throw (await once(child, 'error'))[0];
  writePidFile(pidFileOf(spec, dataFolder), child.pid);
  child.once('exit', spawnWatchdog(child.pid, spec.stopSignal));

  const ended = once(child, 'exit').then(() => {
    const lastLines = existsSync(logFile) ? readFileSync(logFile, 'utf8').trim().split('\n').slice(-8) : [];
    return new SetupError([`${spec.name} stopped. Its log, ${logFile}, ends:`, ...lastLines].join('\n  '));
  });
  async function stop(): Promise<void> {
    await stopService(spec, dataFolder);
    // The data folder may have been deleted, and the pid file with it.
    child.kill(spec.stopSignal);
    await ended;
  }

  try {
    while (!(await spec.isReady().catch(() => false))) {
      const failure = await Promise.race([ended, sleep(pollMs, undefined, { signal })]);
      if (failure) throw failure;
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return { ended, stop };
}

const restartDelayMs = 5000;

/** Starts a service, and starts it again whenever it ends by itself. The server answers 503 meanwhile. */
export async function supervise(start: (host: Host) => Promise<Service>, host: Host): Promise<AsyncDisposable> {
  const disposed = new AbortController();
  const signal = AbortSignal.any([host.signal, disposed.signal]);
  const disposal = new Promise((resolve) => disposed.signal.addEventListener('abort', resolve));
  let service = await start(host);

  async function keepRunning(): Promise<void> {
    let failure = await Promise.race([service.ended, disposal]);
    while (!signal.aborted) {
      host.warn(`${(failure as Error).message}\nStarting it again in ${restartDelayMs / 1000} seconds.`);
      try {
        await sleep(restartDelayMs, undefined, { signal });
        service = await start({ ...host, signal });
        failure = await Promise.race([service.ended, disposal]);
      } catch (error) {
        failure = error;
      }
    }
  }
  const watching = keepRunning();

  return {
    async [Symbol.asyncDispose]() {
      disposed.abort();
      await watching;
      await service.stop();
    },
  };
}
