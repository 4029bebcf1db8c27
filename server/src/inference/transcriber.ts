import { toFile } from 'openai';
import type { Logger } from 'pino';
import { z } from 'zod';
import { AppError, invalidInput } from '../../../core/src/api/errors.ts';
import { limits } from '../../../core/src/api/limits.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import type { RawSettings } from '../config/settings.ts';
import { JobError, JobProcess } from './job-process.ts';
import { LocalModel, type ModelSource, modelUnavailable, namedOrDefault } from './local-model.ts';
import { providerClient, providerFailure } from './provider.ts';

const checksums = {
  'tokenizer.json': '27fc476bfe7f17299480be2273fc0608e4d5a99aba2ab5dec5374b4482d1a566',
  'tokenizer_config.json': '2a4c4281cf9f51ac6ccc406fdc711a087afe6530f671fa7b80953edc498275ce',
  'generation_config.json': '68ac791fcb4999461a313472125042934656240ba1cba7d1c2627fcbb19ac24c',
  'onnx/encoder_model.onnx': '39e81b6c86a5b2b4beda1bb3145486a769d594801f780a66cad1ae72c7ad2c5e',
  'onnx/decoder_model_merged_quantized.onnx': '6c0c125986b007d2e3734bec84c18bda0152071b90b87fadac6d7764499927a0',
};

const defaultModel: ModelSource = {
  name: 'Xenova/whisper-tiny',
  files: Object.keys(checksums),
  pinned: { revision: '5332fcc35e32a33b86612b9a57a89be7906102b1', checksums },
};

const providerTimeoutMs = 120_000;

export interface Transcriber {
  /** `language` is an ISO 639 code. Throws an `AppError`: about the recording, a 503 that says why there is no model, or a 429. */
  transcribe(bytes: Buffer, language: string): Promise<string>;
  stop(): void;
}

export function speechModel(settings: RawSettings, log?: Logger): LocalModel {
  return new LocalModel(namedOrDefault(settings.TRANSCRIPTION_MODEL, defaultModel), settings, log);
}

function askProvider(settings: RawSettings, stopped: AbortSignal): Transcriber['transcribe'] {
  const client = providerClient(settings, 'TRANSCRIPTION');
  const model = settings.TRANSCRIPTION_MODEL ?? 'whisper-1';
  return async (bytes, language) => {
    // The service tells the format by the file's name.
    const format = bytes.toString('latin1', 8, 12) === 'WAVE' ? 'wav' : 'webm';
    const file = await toFile(bytes, `recording.${format}`, { type: `audio/${format}` });
    try {
      const options = { timeout: providerTimeoutMs, signal: AbortSignal.any([stopped]) };
      const answer = await client.audio.transcriptions.create({ file, model, language }, options);
      return z.string().parse(answer.text).trim();
    } catch (error) {
      throw providerFailure(error);
    }
  };
}

/** Undefined when `TRANSCRIPTION` is off. Starts and downloads nothing until it is used. */
export function createTranscriber(settings: RawSettings, log?: Logger): Transcriber | undefined {
  if (settings.TRANSCRIPTION === 'off') return undefined;
  const stopping = new AbortController();
  const provider = settings.TRANSCRIPTION === 'provider' ? askProvider(settings, stopping.signal) : undefined;
  const model = provider ? undefined : speechModel(settings, log);
  const child = new JobProcess('transcribe', { megabytes: 3000, seconds: 600, maxWaiting: 4, idleSeconds: 120 });
  return {
    async transcribe(bytes, language) {
      await model?.ensureReady();
      const outcome = await child.run({ bytes, language, folder: model?.folder }).catch((error) => {
        if (!(error instanceof JobError)) throw error;
        throw modelUnavailable(msg('The recording could not be transcribed ({reason}).', { reason: error.reason }), 5);
      });
      if ('text' in outcome) return provider && outcome.hasSpeech ? provider(bytes, language) : outcome.text;
      if (outcome.problem === 'unreadable')
        throw invalidInput(msg('The recording is damaged, or is neither WAV nor WebM with Opus.'));
      throw new AppError(
        'tooLarge',
        'RecordingTooLong',
        msg('A recording may last {minutes} minutes at most.', { minutes: limits.recordingSeconds / 60 }),
      );
    },
    stop() {
      stopping.abort();
      model?.stop();
      child.stop();
    },
  };
}
