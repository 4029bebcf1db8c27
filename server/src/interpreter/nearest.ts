import { AppError } from '../../../core/src/api/errors.ts';
import type { Embedder } from '../inference/embedder.ts';
import type { Language } from './languages/language.ts';

type Example = Language['examples'][number];

const examplesOffered = 3;

function similarity(first: Float32Array, second: Float32Array | undefined): number {
  return first.reduce((sum, value, index) => sum + value * (second?.[index] ?? 0), 0);
}

/** Gives the requests that are nearest in meaning to a message. With no model, they are the first of the list. */
export function exampleFinder(
  embedder: Embedder | undefined,
): (message: string, examples: Example[]) => Promise<string[]> {
  const vectors = new Map<Example, Float32Array | undefined>();
  async function ranked(message: string, examples: Example[], model: Embedder): Promise<Example[]> {
    const unseen = examples.filter((example) => !vectors.has(example));
    const [said, ...added] = await model.embed([message, ...unseen.map(({ request, about }) => `${request} ${about}`)]);
    for (const [index, example] of unseen.entries()) vectors.set(example, added[index]);
    const nearness = (example: Example): number => (said ? similarity(said, vectors.get(example)) : 0);
    return examples.toSorted((a, b) => nearness(b) - nearness(a));
  }
  return async (message, examples) => {
    const sorted = await (embedder && ranked(message, examples, embedder))?.catch((error) => {
      if (!(error instanceof AppError)) throw error;
    });
    return (sorted ?? examples).slice(0, examplesOffered).map(({ request }) => request);
  };
}
