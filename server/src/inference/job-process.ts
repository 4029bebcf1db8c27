import { type ChildProcess, fork } from 'node:child_process';
import { extname, join } from 'node:path';
import { queueFull } from '../../../core/src/api/errors.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { JobInput, JobName, JobOutput, JobReply } from './jobs.ts';

const entry = join(import.meta.dirname, `child${extname(import.meta.filename)}`);

export interface JobLimits {
  /** The child is ended when it takes more memory than this, or when one job takes longer. */
  megabytes: number;
  seconds: number;
  /** How many jobs may wait. One more is refused with 429. */
  maxWaiting: number;
  idleSeconds: number;
}

export class JobError extends Error {
  /** `crashed` includes running out of memory, and `stopped` means that the server is stopping. */
  readonly reason: 'failed' | 'timedOut' | 'crashed' | 'stopped';

  constructor(reason: JobError['reason'], message: string) {
    super(message);
    this.reason = reason;
  }
}

interface JobOptions {
  /** Waits behind all other jobs. */
  isBackground?: boolean;
  /** Passed on a part at a time, so that the server never holds all of it. The job must read it to its end. */
  stdin?: AsyncIterable<Buffer>;
}

interface Job<Name extends JobName> extends JobOptions, PromiseWithResolvers<JobOutput<Name>> {
  input: JobInput<Name>;
}

/** Runs one kind of job, one at a time, in a child process that starts on demand and ends when idle. */
export class JobProcess<Name extends JobName> {
  readonly #name: Name;
  readonly #limits: JobLimits;
  readonly #waiting: Job<Name>[] = [];
  #running?: Job<Name>;
  #child?: ChildProcess;
  #timer?: NodeJS.Timeout;
  #isStopped = false;

  constructor(name: Name, limits: JobLimits) {
    this.#name = name;
    this.#limits = limits;
  }

  /** Rejects with a `JobError`, or an `AppError` if the queue is full. */
  async run(input: JobInput<Name>, options: JobOptions = {}): Promise<JobOutput<Name>> {
    if (this.#isStopped) throw new JobError('stopped', 'Remit is stopping');
    if (this.#waiting.length >= this.#limits.maxWaiting) {
      throw queueFull(msg('Too many requests are waiting for the model.'));
    }
    const job = { input, ...options, ...Promise.withResolvers<JobOutput<Name>>() };
    this.#waiting.push(job);
    if (!this.#running) this.#next();
    return job.promise;
  }

  stop(): void {
    this.#isStopped = true;
    const error = new JobError('stopped', 'Remit is stopping');
    for (const job of this.#waiting.splice(0)) job.reject(error);
    this.#end(error);
  }

  #next(): void {
    clearTimeout(this.#timer);
    const { seconds, idleSeconds } = this.#limits;
    const firstInForeground = this.#waiting.findIndex((job) => !job.isBackground);
    [this.#running] = this.#waiting.splice(Math.max(firstInForeground, 0), 1);
    if (this.#running) {
      this.#timer = setTimeout(() => this.#end(new JobError('timedOut', `it took over ${seconds} s`)), seconds * 1000);
      this.#child ??= this.#start();
      void this.#send(this.#child, this.#running);
    } else if (this.#child) {
      this.#timer = setTimeout(() => this.#end(), idleSeconds * 1000);
    }
  }

  async #send(child: ChildProcess, { input, stdin }: Job<Name>): Promise<void> {
    try {
      child.send(input);
      for await (const part of stdin ?? []) {
        if (child !== this.#child) return;
        await new Promise((resolve) => child.stdin?.write(part, resolve));
      }
    } catch (error) {
      if (child === this.#child) this.#end(error);
    }
  }

  #start(): ChildProcess {
    // It reads users' files, so it gets none of the server's secrets, and what it prints stays out of the log.
    const child = fork(entry, [this.#name, String(this.#limits.megabytes)], {
      env: {},
      execArgv: ['--max-semi-space-size=4'],
      serialization: 'advanced',
      stdio: ['pipe', 'ignore', 'ignore', 'ipc'],
    });
    const onCrash = (cause: unknown): void => {
      if (child === this.#child) this.#end(new JobError('crashed', `its process ended (${cause})`));
    };
    child.on('error', (error) => onCrash(error.message));
    child.stdin?.on('error', (error) => onCrash(error.message));
    child.on('exit', (code, signal) => onCrash(signal ?? `exit code ${code}`));
    child.on('message', (reply: JobReply<JobOutput<Name>>) => {
      if (child !== this.#child) return;
      if ('error' in reply) this.#running?.reject(new JobError('failed', reply.error));
      else this.#running?.resolve(reply.output);
      this.#next();
    });
    return child;
  }

  /** Jobs that are waiting go on in a new child. */
  #end(error?: unknown): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
    this.#running?.reject(error);
    this.#next();
  }
}
