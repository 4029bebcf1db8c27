import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Logger } from 'pino';
import { AppError } from '../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { type RawSettings, SettingsError } from '../config/settings.ts';
import { download, fetchChecksums, hasChecksum } from './model-download.ts';

const retrySeconds = 30;

export interface ModelSource {
  /** As on Hugging Face: `owner/model`. */
  name: string;
  files: readonly string[];
  /** For a model that Remit ships with. Any other is taken from its main branch, with the checksums listed there. */
  pinned?: { revision: string; checksums: Record<string, string> };
}

/** A model that the operator names must have the same files as the default one. */
export function namedOrDefault(name: string | undefined, defaultModel: ModelSource): ModelSource {
  return name === undefined || name === defaultModel.name ? defaultModel : { name, files: defaultModel.files };
}

type ModelSettings = Pick<RawSettings, 'MODELS_DIR' | 'HF_ENDPOINT'>;

export function modelUnavailable(message: Message, retryAfterSeconds = retrySeconds): AppError {
  return new AppError('unavailable', 'ModelUnavailable', message, { retryAfterSeconds });
}

/** A model's files in `MODELS_DIR`, downloaded when they are first needed. */
export class LocalModel {
  readonly name: string;
  readonly folder: string;
  readonly #source: ModelSource;
  readonly #hub: string;
  readonly #log?: Logger;
  readonly #stopping = new AbortController();
  #checked?: Promise<void>;
  #problem?: AppError;
  #retryAt = Number.POSITIVE_INFINITY;

  constructor(source: ModelSource, settings: ModelSettings, log?: Logger) {
    if (!/^\w[\w.-]*\/\w[\w.-]*$/.test(source.name)) {
      throw new SettingsError(`"${source.name}" is not the name of a local model. Write it as owner/model.`);
    }
    this.name = source.name;
    this.folder = join(settings.MODELS_DIR, source.name);
    this.#source = source;
    this.#hub = settings.HF_ENDPOINT;
    this.#log = log;
  }

  /** Never waits for a download. It starts one, and throws a 503 that says why the model is not there yet. */
  async ensureReady(): Promise<void> {
    if (!this.#checked || Date.now() >= this.#retryAt) this.#checked = this.#check();
    await this.#checked;
    if (this.#problem) throw this.#problem;
  }

  /** The files that are absent, unreadable or damaged. */
  async missingFiles(): Promise<string[]> {
    const { files, pinned } = this.#source;
    const missing: string[] = [];
    for (const file of files) {
      const [path, checksum] = [join(this.folder, file), pinned?.checksums[file]];
      if (!(checksum ? await hasChecksum(path, checksum).catch(() => false) : existsSync(path))) missing.push(file);
    }
    return missing;
  }

  stop(): void {
    this.#stopping.abort();
  }

  async #check(): Promise<void> {
    const { name } = this.#source;
    this.#retryAt = Number.POSITIVE_INFINITY;
    const missing = await this.missingFiles();
    this.#problem = undefined;
    if (missing.length === 0) return;
    const downloading = msg('The model {name} is being downloaded.', { name });
    this.#problem = new AppError('unavailable', 'ModelDownloading', downloading, { retryAfterSeconds: 5 });
    this.#download(missing).then(
      () => {
        this.#problem = undefined;
        this.#log?.info(`The model ${name} was downloaded to ${this.folder}.`);
      },
      (error: NodeJS.ErrnoException) => {
        const { code, message } = error.cause instanceof Error ? (error.cause as NodeJS.ErrnoException) : error;
        // A code where there is one, since users see this and the message may hold a path.
        const reason = typeof code === 'string' ? code : message;
        this.#problem = modelUnavailable(msg('The model {name} could not be downloaded ({reason}).', { name, reason }));
        this.#retryAt = Date.now() + retrySeconds * 1000;
      },
    );
  }

  async #download(files: readonly string[]): Promise<void> {
    const { name, pinned } = this.#source;
    const { signal } = this.#stopping;
    const checksums = pinned?.checksums ?? (await fetchChecksums(this.#hub, name, signal));
    for (const file of files) {
      const checksum = checksums[file];
      if (!checksum) throw new Error(`it has no file ${file}`);
      const url = `${this.#hub}/${name}/resolve/${pinned?.revision ?? 'main'}/${file}`;
      await download(url, join(this.folder, file), checksum, signal);
    }
  }
}
