import { readFileSync } from 'node:fs';

/** Who is above us. A shell that only runs our command is looked through, where the system shows that. */
function lineage() {
  try {
    const [, name, grandparent] = /\((.*)\) \S (\d+)/.exec(readFileSync(`/proc/${process.ppid}/stat`, 'utf8'));
    return name === 'sh' ? `${process.ppid} ${grandparent}` : `${process.ppid}`;
  } catch {
    return `${process.ppid}`;
  }
}

/** npm passes a signal on to its shell only, and dash then dies without a word to us. */
export function stopWithParent() {
  const original = lineage();
  const watch = setInterval(() => {
    if (lineage() === original) return;
    clearInterval(watch);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}
