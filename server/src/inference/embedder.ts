import type { Logger } from 'pino';
import { z } from 'zod';
import { msg } from '../../../core/src/i18n/message.ts';
import type { RawSettings } from '../config/settings.ts';
import { JobError, JobProcess } from './job-process.ts';
import { LocalModel, type ModelSource, modelUnavailable, namedOrDefault } from './local-model.ts';
import { providerClient, providerFailure } from './provider.ts';

const checksums = {
  'tokenizer.json': 'da0e79933b9ed51798a3ae27893d3c5fa4a201126cef75586296df9b4d2c62a0',
  'tokenizer_config.json': '9261e7d79b44c8195c1cada2b453e55b00aeb81e907a6664974b4d7776172ab3',
  'onnx/model_quantized.onnx': 'afdb6f1a0e45b715d0bb9b11772f032c399babd23bfc31fed1c170afc848bdb1',
};

const defaultModel: ModelSource = {
  name: 'Xenova/all-MiniLM-L6-v2',
  files: Object.keys(checksums),
  pinned: { revision: '751bff37182d3f1213fa05d7196b954e230abad9', checksums },
};

/** Turns texts into vectors, which point the same way when the texts mean the same. */
export interface Embedder {
  /** Vectors of different models cannot be compared. */
  readonly model: string;
  /** How much text one background call should hold, so that a search never waits long behind it. */
  readonly charactersPerCall: number;
  /** False for a text whose vector would mean nothing. */
  canRead(text: string): boolean;
  /** Throws an `AppError`: a 503 that says why there is no model, or a 429. */
  embed(texts: readonly string[], options?: { isBackground?: boolean }): Promise<Float32Array[]>;
  stop(): void;
}

/** The default model gives nearly the same vector to all texts in another script, and to all emoji. */
function isMostlyLatin(text: string): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return 2 * count(/\p{Script=Latin}/gu) > count(/\p{L}/gu);
}

export function embeddingModel(settings: RawSettings, log?: Logger): LocalModel {
  return new LocalModel(namedOrDefault(settings.EMBEDDINGS_MODEL, defaultModel), settings, log);
}

function localEmbedder(settings: RawSettings, log?: Logger): Embedder {
  const model = embeddingModel(settings, log);
  const { name } = model;
  const child = new JobProcess('embed', { megabytes: 2000, seconds: 60, maxWaiting: 100, idleSeconds: 120 });
  return {
    model: name,
    charactersPerCall: 2000,
    canRead: (text) => name !== defaultModel.name || isMostlyLatin(text),
    async embed(texts, options) {
      await model.ensureReady();
      return child.run({ folder: model.folder, texts }, options).catch((error) => {
        if (!(error instanceof JobError)) throw error;
        throw modelUnavailable(
          msg('The model {name} did not run: {reason}.', {
            name,
            reason: error.message.replaceAll(model.folder, name),
          }),
          5,
        );
      });
    },
    stop() {
      model.stop();
      child.stop();
    },
  };
}

const Embeddings = z.array(z.object({ index: z.int().default(0), embedding: z.array(z.number()).min(1) }));

function providerEmbedder(settings: RawSettings): Embedder {
  const client = providerClient(settings, 'EMBEDDINGS');
  const model = settings.EMBEDDINGS_MODEL ?? 'text-embedding-3-small';
  const stopping = new AbortController();
  return {
    model,
    charactersPerCall: 20_000,
    canRead: () => true,
    async embed(texts, { isBackground = false } = {}) {
      try {
        const { data } = await client.embeddings.create(
          { model, input: [...texts], encoding_format: 'float' },
          { timeout: isBackground ? 30_000 : 3000, signal: AbortSignal.any([stopping.signal]) },
        );
        const inOrder = Embeddings.length(texts.length)
          .parse(data)
          .sort((a, b) => a.index - b.index);
        return inOrder.map(({ embedding }) => Float32Array.from(embedding));
      } catch (error) {
        throw providerFailure(error);
      }
    },
    stop: () => stopping.abort(),
  };
}

/** Undefined when `EMBEDDINGS` is off. Starts and downloads nothing until it is used. */
export function createEmbedder(settings: RawSettings, log?: Logger): Embedder | undefined {
  if (settings.EMBEDDINGS === 'off') return undefined;
  return settings.EMBEDDINGS === 'local' ? localEmbedder(settings, log) : providerEmbedder(settings);
}
