import { type ChildProcess, fork } from 'node:child_process';
import { extname, join } from 'node:path';
import { AppError } from '../../../core/src/api/errors.ts';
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

interface Job<Name extends JobName> extends PromiseWithResolvers<JobOutput<Name>> {
  input: JobInput<Name>;
  isBackground: boolean;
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

  /** A background job waits behind all others. Rejects with a `JobError`, or an `AppError` if the queue is full. */
  async run(input: JobInput<Name>, { isBackground = false } = {}): Promise<JobOutput<Name>> {
    if (this.#isStopped) throw new JobError('stopped', 'Remit is stopping');
    if (this.#waiting.length >= this.#limits.maxWaiting) {
      throw new AppError(
        'rateLimited',
        'QueueFull',
        'Too many requests are waiting for the model. Try again shortly.',
        {
          retryAfterSeconds: 2,
        },
      );
    }
    const job = { input, isBackground, ...Promise.withResolvers<JobOutput<Name>>() };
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
      this.#child.send(this.#running.input);
    } else if (this.#child) {
      this.#timer = setTimeout(() => this.#end(), idleSeconds * 1000);
    }
  }

  #start(): ChildProcess {
    // It reads users' files, so it gets none of the server's secrets, and what it prints stays out of the log.
    const child = fork(entry, [this.#name, String(this.#limits.megabytes)], {
      env: {},
      execArgv: ['--max-semi-space-size=4'],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    const onCrash = (cause: unknown): void => {
      if (child === this.#child) this.#end(new JobError('crashed', `its process ended (${cause})`));
    };
    child.on('error', (error) => onCrash(error.message));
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
  #end(error?: JobError): void {
    this.#child?.kill('SIGKILL');
    this.#child = undefined;
    this.#running?.reject(error);
    this.#next();
  }
}
