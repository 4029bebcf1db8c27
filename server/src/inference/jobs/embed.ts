import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Tokenizer } from '@huggingface/tokenizers';
import type { InferenceSession } from 'onnxruntime-common';
import { ort } from '../runtime.ts';

const maxTokens = 256;

interface Model {
  tokenizer: Tokenizer;
  session: InferenceSession;
}

let model: Model | undefined;

async function load(folder: string): Promise<Model> {
  const json = async (name: string): Promise<object> => JSON.parse(await readFile(join(folder, name), 'utf8'));
  return {
    tokenizer: new Tokenizer(await json('tokenizer.json'), await json('tokenizer_config.json')),
    session: await ort.InferenceSession.create(join(folder, 'onnx', 'model_quantized.onnx'), { intraOpNumThreads: 1 }),
  };
}

/** The mean of the tokens' vectors. */
async function embed({ tokenizer, session }: Model, text: string): Promise<Float32Array> {
  const { ids } = tokenizer.encode(text);
  // The last token marks the end, and stays.
  ids.splice(maxTokens - 1, ids.length - maxTokens);
  const inputs: Record<string, number[]> = { input_ids: ids, attention_mask: ids.map(() => 1) };
  const feeds = session.inputNames.map((name) => {
    const values = BigInt64Array.from(inputs[name] ?? ids.map(() => 0), BigInt);
    return [name, new ort.Tensor('int64', values, [1, ids.length])];
  });
  const { last_hidden_state: states } = await session.run(Object.fromEntries(feeds));
  if (!states) throw new Error('it has no output called last_hidden_state');
  const values = states.data as Float32Array;
  const size = values.length / ids.length;
  return Float32Array.from({ length: size }, (_, dimension) => {
    let sum = 0;
    for (let at = dimension; at < values.length; at += size) sum += values[at] ?? 0;
    return sum / ids.length;
  });
}

/** One text at a time: a batch is no quicker, and a quantized model's vector would depend on the rest of its batch. */
export async function run({ folder, texts }: { folder: string; texts: readonly string[] }): Promise<Float32Array[]> {
  model ??= await load(folder);
  const vectors: Float32Array[] = [];
  for (const text of texts) vectors.push(await embed(model, text));
  return vectors;
}
