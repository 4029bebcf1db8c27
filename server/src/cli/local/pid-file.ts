import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';

/** The process's start time, which detects a reused pid. Undefined if it has ended. */
function startTimeOf(pid: number): string | undefined {
  try {
    if (process.platform === 'linux') {
      const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
      const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
      const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim();
      return fields[0] === 'Z' ? undefined : `${boot}/${fields[19]}`;
    }
    const [command, args] =
      process.platform === 'win32'
        ? ['powershell', ['-NoProfile', '-Command', `(Get-Process -Id ${pid}).StartTime.ToFileTimeUtc()`]]
        : ['/bin/ps', ['-o', 'lstart=', '-p', String(pid)]];
    return execFileSync(command, args, { encoding: 'utf8', stdio: 'pipe' }).trim() || undefined;
  } catch {
    return undefined;
  }
}

export function writePidFile(file: string, pid: number, flag: 'w' | 'wx' = 'w'): void {
  writeFileSync(file, `${pid}\n${startTimeOf(pid)}\n`, { flag, mode: 0o600 });
}

/** The pid in the file, if that same process is still running. */
export function runningPid(file: string): number | undefined {
  try {
    const [pid, startTime] = readFileSync(file, 'utf8').split('\n');
    return startTime && startTimeOf(Number(pid)) === startTime ? Number(pid) : undefined;
  } catch {
    return undefined;
  }
}
