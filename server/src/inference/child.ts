import { extname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { type JobName, type JobReply, jobs } from './jobs.ts';

const [name, megabytes] = process.argv.slice(2) as [JobName, string];

async function answer(input: never): Promise<JobReply<unknown>> {
  try {
    const { run } = await jobs[name]();
    return { output: await run(input) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

const watchdog = join(import.meta.dirname, `watchdog${extname(import.meta.filename)}`);
new Worker(watchdog, { workerData: { maxBytes: Number(megabytes) * 2 ** 20 } }).unref();
process.on('message', async (input) => process.send?.(await answer(input as never)));
process.on('disconnect', () => process.exit());
