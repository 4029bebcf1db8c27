import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { toWav } from '../../core/src/audio/wav.ts';
import { readSettings } from '../src/config/settings.ts';
import { LocalModel } from '../src/inference/local-model.ts';
import { ort } from '../src/inference/runtime.ts';
import { speechModel } from '../src/inference/transcriber.ts';

const voiceFile = 'en/en_US/ljspeech/medium/en_US-ljspeech-medium.onnx';
const checksums = {
  [voiceFile]: '6f52a751e2349abe7a76735eb09dc1875298c77ea2342ffd2fef79ff81b87f22',
  [`${voiceFile}.json`]: '141d612cc0a95ed7efc1ca936b845c2364967f2e9217c5dbfcf69fc4d6c65860',
};
export const voiceRate = 22_050;

/** "Call the dentist tomorrow morning", in the phonemes that the voice reads. */
const sentence = 'kˈɔːl ðə dˈɛntɪst təmˈɑːɹoʊ mˈɔːɹnɪŋ.';
export const spokenWords = /call the dentist tomorrow morning/i;

const settings = () => readSettings({ XDG_CACHE_HOME: process.env.XDG_CACHE_HOME });

/** Tries again for as long as a model is being downloaded. */
export function onceDownloaded<Result>(attempt: () => Promise<Result>): Promise<Result> {
  return attempt().catch((error) => {
    if (error.code !== 'ModelDownloading') throw error;
    return sleep(100).then(() => onceDownloaded(attempt));
  });
}

/** That sentence in a Piper voice, the same at every run. The voice is downloaded once, to the user's cache. */
export async function speak(): Promise<Float32Array> {
  const source = {
    name: 'rhasspy/piper-voices',
    files: Object.keys(checksums),
    pinned: { revision: 'main', checksums },
  };
  const voice = new LocalModel(source, settings());
  await onceDownloaded(() => voice.ensureReady());
  const path = join(voice.folder, voiceFile);
  const { phoneme_id_map: idsOf } = JSON.parse(await readFile(`${path}.json`, 'utf8'));
  const ids = [...`^_${[...sentence].join('_')}_$`].flatMap((phoneme) => idsOf[phoneme]);
  const session = await ort.InferenceSession.create(path, { intraOpNumThreads: 1, logSeverityLevel: 3 });
  const { output } = await session.run({
    input: new ort.Tensor('int64', BigInt64Array.from(ids, BigInt), [1, ids.length]),
    input_lengths: new ort.Tensor('int64', BigInt64Array.of(BigInt(ids.length)), [1]),
    scales: new ort.Tensor('float32', Float32Array.of(0, 1, 0), [3]),
  });
  return output?.data as Float32Array;
}

export async function downloadSpeechModel(): Promise<void> {
  const model = speechModel(settings());
  await onceDownloaded(() => model.ensureReady());
}

export function wavOf(samples: Float32Array, rate = voiceRate): Buffer {
  return Buffer.from(toWav(samples, rate));
}
