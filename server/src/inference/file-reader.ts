import { msg } from '../../../core/src/i18n/message.ts';
import type { FileFormat } from './files/formats.ts';
import { JobError, JobProcess } from './job-process.ts';
import type { FileText } from './jobs/read-file.ts';

export const fileLimits = { megabytes: 600, seconds: 90, maxWaiting: 20, idleSeconds: 15 };

/** Reads the text of files, in a process of its own so that a bad file can end nothing else. */
export class FileReader {
  readonly #child: JobProcess<'readFile'>;
  readonly #limits: typeof fileLimits;

  constructor(limits = fileLimits) {
    this.#child = new JobProcess('readFile', limits);
    this.#limits = limits;
  }

  async read(format: FileFormat, size: number, open: () => AsyncIterable<Buffer>): Promise<FileText> {
    const { seconds, megabytes } = this.#limits;
    const attempt = (): Promise<FileText> => this.#child.run({ format, size }, { stdin: open() });
    const ended = (error: unknown, reason: JobError['reason']): boolean =>
      error instanceof JobError && error.reason === reason;
    try {
      // The first crash may be due to an earlier file's memory, or to something else on the machine.
      return await attempt().catch((error) => (ended(error, 'crashed') ? attempt() : Promise.reject(error)));
    } catch (error) {
      if (ended(error, 'timedOut')) return { unreadable: msg('Reading it takes over {seconds} seconds.', { seconds }) };
      if (ended(error, 'crashed'))
        return { unreadable: msg('Reading it takes over {megabytes} MB of memory.', { megabytes }) };
      throw error;
    }
  }

  stop(): void {
    this.#child.stop();
  }
}
