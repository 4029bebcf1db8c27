import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import type { InferenceSession, Tensor } from 'onnxruntime-common';
import { ort } from '../runtime.ts';
import { sampleRate } from './audio.ts';
import { bands, frames, logMelSpectrogram } from './spectrogram.ts';

/** More than anyone says, so that a model that repeats itself soon stops. */
const tokensPerSecond = 7;
/** As in OpenAI's Whisper. Above it, the model would make up a word for a knock or a breath. */
const maxNoSpeechChance = 0.6;
const headSize = 64;

interface GenerationConfig {
  decoder_start_token_id: number;
  eos_token_id: number;
  no_timestamps_token_id: number;
  suppress_tokens: number[];
  lang_to_id?: Record<string, number>;
  task_to_id?: { transcribe: number };
}

export interface Whisper {
  tokenizer: Tokenizer;
  config: GenerationConfig;
  encoder: InferenceSession;
  decoder: InferenceSession;
}

export async function loadWhisper(folder: string): Promise<Whisper> {
  const json = async <Value = object>(name: string): Promise<Value> =>
    JSON.parse(await readFile(join(folder, name), 'utf8'));
  // The arena would keep the memory of the largest step for good.
  const options = { intraOpNumThreads: 1, enableCpuMemArena: false, logSeverityLevel: 3 } as const;
  const session = (name: string): Promise<InferenceSession> =>
    ort.InferenceSession.create(join(folder, 'onnx', `${name}.onnx`), options);
  return {
    tokenizer: new Tokenizer(await json('tokenizer.json'), await json('tokenizer_config.json')),
    config: await json<GenerationConfig>('generation_config.json'),
    // Not quantized, which would double the wrong words and save no time.
    encoder: await session('encoder_model'),
    decoder: await session('decoder_model_merged_quantized'),
  };
}

/** A model for English alone has no tokens for a language or a task. An unknown language is heard as English. */
function promptFor(
  { decoder_start_token_id, lang_to_id, task_to_id, no_timestamps_token_id }: GenerationConfig,
  language: string,
): number[] {
  const languageId = lang_to_id?.[`<|${language}|>`] ?? lang_to_id?.['<|en|>'];
  return [decoder_start_token_id, languageId, task_to_id?.transcribe, no_timestamps_token_id].filter(
    (id) => id !== undefined,
  );
}

/** The likeliest next token of text, or the end. Those after the end's id are all markers. */
function likeliest(logits: Tensor, { eos_token_id, suppress_tokens }: GenerationConfig): number {
  const scores = (logits.data as Float32Array).slice(-(logits.dims.at(-1) ?? 0)).subarray(0, eos_token_id + 1);
  for (const id of suppress_tokens) scores[id] = Number.NEGATIVE_INFINITY;
  return scores.reduce((best, score, id) => (score > (scores[best] as number) ? id : best), 0);
}

/** How likely the model thinks it that nobody speaks. It says so right after the prompt's first token. */
function noSpeechChance(logits: Tensor, { no_timestamps_token_id }: GenerationConfig): number {
  const scores = (logits.data as Float32Array).subarray(0, logits.dims.at(-1));
  const noSpeech = scores[no_timestamps_token_id - 1] ?? 0;
  return 1 / scores.reduce((sum, score) => sum + Math.exp(score - noSpeech), 0);
}

/** The words in up to 30 seconds of speech. */
export async function hear(
  { tokenizer, config, encoder, decoder }: Whisper,
  samples: Float32Array,
  language: string,
): Promise<string> {
  const input_features = new ort.Tensor('float32', logMelSpectrogram(samples), [1, bands, frames]);
  const heard = (await encoder.run({ input_features })).last_hidden_state as Tensor;
  const empty = new ort.Tensor('float32', new Float32Array(), [1, (heard.dims[2] ?? 0) / headSize, 0, headSize]);
  const cacheNames = decoder.inputNames.filter((name) => name.startsWith('past_key_values'));
  const cache: Record<string, Tensor> = Object.fromEntries(cacheNames.map((name) => [name, empty]));
  const tokens: number[] = [];
  while (tokens.length < 10 + (tokensPerSecond * samples.length) / sampleRate) {
    const isFirst = tokens.length === 0;
    const ids = isFirst ? promptFor(config, language) : tokens.slice(-1);
    const output = await decoder.run({
      ...cache,
      input_ids: new ort.Tensor('int64', BigInt64Array.from(ids, BigInt), [1, ids.length]),
      encoder_hidden_states: heard,
      use_cache_branch: new ort.Tensor('bool', [!isFirst], [1]),
    });
    if (isFirst && noSpeechChance(output.logits as Tensor, config) > maxNoSpeechChance) break;
    const next = likeliest(output.logits as Tensor, config);
    if (next === config.eos_token_id) break;
    tokens.push(next);
    // Only the first step gives what the decoder takes from the encoder.
    for (const name of cacheNames.filter((each) => isFirst || each.includes('.decoder.')))
      cache[name] = output[name.replace('past_key_values', 'present')] as Tensor;
  }
  return tokens.length > 0 ? tokenizer.decode(tokens, { skip_special_tokens: true }).trim() : '';
}
