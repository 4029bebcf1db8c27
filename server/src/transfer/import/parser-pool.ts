import { once } from 'node:events';
import { extname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { AppError } from '../../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { KeyedSemaphore } from '../../lib/keyed-semaphore.ts';
import { tooLarge } from './draft.ts';
import type { FileContent, Upload } from './read-upload.ts';
import type { ValidatedTask } from './validator.ts';

const workerFile = join(import.meta.dirname, `worker${extname(import.meta.filename)}`);
const heapMegabytes = 400;
const deadlineSeconds = 90;
const maxWorkers = 2;
const idleMs = 60_000;

/** Tasks are sent as JSON chunks, so that the main thread can serve requests between parsing them. */
export type WorkerReply =
  | (Omit<FileContent, 'tasks'> & { chunks: ArrayBuffer[] })
  | { refusal: Pick<AppError, 'kind' | 'code'> & { message: string | Message } };

function startWorker(): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: heapMegabytes, maxYoungGenerationSizeMb: 16 };
  return new Worker(workerFile, { execArgv: [], resourceLimits });
}

function explain(error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ERR_WORKER_OUT_OF_MEMORY') {
    return tooLarge(
      msg('Reading the file takes more than the limit of {heapMegabytes} MB of memory. Split it.', { heapMegabytes }),
    );
  }
  return code === 'ABORT_ERR'
    ? tooLarge(msg('Reading the file takes over {deadlineSeconds} seconds. Split it.', { deadlineSeconds }))
    : error;
}

/** Parses files in worker threads, so that a large or hostile file cannot stall or crash the server. */
export class ParserPool {
  readonly #semaphore = new KeyedSemaphore(maxWorkers);
  /** One idle worker is kept: starting one costs more than most files, and an import follows its preview. */
  #idle?: { worker: Worker; expiry: NodeJS.Timeout };

  async read(upload: Upload): Promise<FileContent> {
    const answer = await this.#ask(upload);
    if ('refusal' in answer) throw new AppError(answer.refusal.kind, answer.refusal.code, answer.refusal.message);

    const { chunks, ...findings } = answer;
    const tasks: ValidatedTask[] = [];
    for (const chunk of chunks) {
      tasks.push(...JSON.parse(Buffer.from(chunk).toString()));
      await setImmediate();
    }
    return { ...findings, tasks };
  }

  async close(): Promise<void> {
    await this.#takeIdle()?.terminate();
  }

  async #ask(upload: Upload): Promise<WorkerReply> {
    using _permit = await this.#semaphore.acquire('everyone');
    const worker = this.#takeIdle() ?? startWorker();
    try {
      worker.postMessage(upload);
      const [answer] = await once(worker, 'message', { signal: AbortSignal.timeout(deadlineSeconds * 1000) });
      // Terminating the worker is the quickest way to free the memory that a large file took.
      const hasGrown =
        (await worker.getHeapStatistics()).total_heap_size > 100 * 2 ** 20 || upload.bytes.length > 2 ** 20;
      if (hasGrown || this.#idle) await worker.terminate();
      else this.#idle = { worker, expiry: setTimeout(() => this.close(), idleMs).unref() };
      worker.unref();
      return answer;
    } catch (error) {
      await worker.terminate();
      throw explain(error);
    }
  }

  #takeIdle(): Worker | undefined {
    const idle = this.#idle;
    this.#idle = undefined;
    clearTimeout(idle?.expiry);
    return idle?.worker;
  }
}
