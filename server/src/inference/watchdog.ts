import { workerData } from 'node:worker_threads';

// A thread, since a job blocks the main one. V8's own limit would miss buffers, WebAssembly and native code.
const { maxBytes } = workerData as { maxBytes: number };
const server = process.ppid;
setInterval(() => {
  if (process.memoryUsage.rss() > maxBytes || process.ppid !== server) process.kill(process.pid, 'SIGKILL');
}, 100);
