import { parentPort } from 'node:worker_threads';
import { AppError } from '../../../../core/src/api/errors.ts';
import type { WorkerReply } from './parser-pool.ts';
import { readUpload, type Upload } from './read-upload.ts';

const tasksPerChunk = 1000;

async function answer(upload: Upload): Promise<WorkerReply> {
  try {
    const { tasks, ...findings } = await readUpload(upload, Temporal.Now.instant());
    const chunks: ArrayBuffer[] = [];
    while (tasks.length > 0)
      chunks.push(new TextEncoder().encode(JSON.stringify(tasks.splice(0, tasksPerChunk))).buffer);
    return { ...findings, chunks };
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    return { refusal: { kind: error.kind, code: error.code, message: error.wording ?? error.message } };
  }
}

// A ragged row makes the CSV parser build an error, and most of that cost is its stack.
Error.stackTraceLimit = 3;
parentPort?.on('message', async (upload: Upload) => {
  const message = await answer(upload);
  parentPort?.postMessage(message, 'chunks' in message ? message.chunks : []);
});
