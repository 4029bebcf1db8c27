import { readFileSync } from 'node:fs';

/** The parent's pid. If the parent is `sh` and /proc is available, the grandparent's too. */
function lineage() {
  try {
    const [, name, grandparent] = /\((.*)\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'));
    return name === 'sh' ? `${process.ppid} ${grandparent}` : `${process.ppid}`;
  } catch {
    return `${process.ppid}`;
  }
}

/** npm passes a signal on to its shell only, and dash exits without forwarding it. */
export function stopWithParent() {
  const original = lineage();
  const watch = setInterval(() => {
    if (lineage() === original) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}
