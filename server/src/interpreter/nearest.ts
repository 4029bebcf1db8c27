import { AppError } from '../../../core/src/api/errors.ts';
import type { Embedder } from '../inference/embedder.ts';
import type { Example } from './languages/example.ts';

const examplesOffered = 3;
/** From this cosine on, a message is taken to mean what an example does. */
const sameMeaning = 0.65;

export interface Nearest {
  requests: string[];
  /** A request that means the same, and only reads. */
  meant?: string;
}

function cosine(first: Float32Array | undefined, second: Float32Array | undefined): number {
  if (!first || !second) return 0;
  const product = first.reduce((sum, value, index) => sum + value * (second[index] ?? 0), 0);
  return product / (Math.hypot(...first) * Math.hypot(...second));
}

function wordingsOf({ request, about = [] }: Example): string[] {
  return [request, ...about];
}

/** Gives the requests that are nearest in meaning to a message. With no model, they are the first of the list. */
export function exampleFinder(embedder?: Embedder): (message: string, examples: Example[]) => Promise<Nearest> {
  const vectors = new Map<string, Float32Array | undefined>();

  async function embed(message: string, examples: Example[]): Promise<Float32Array | undefined> {
    const unseen = examples.flatMap(wordingsOf).filter((wording) => !vectors.has(wording));
    try {
      const [said, ...added] = (await embedder?.embed([message, ...unseen])) ?? [];
      for (const [index, wording] of unseen.entries()) vectors.set(wording, added[index]);
      return said;
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      return undefined;
    }
  }

  return async (message, examples) => {
    const said = await embed(message, examples);
    const ranked = examples
      .map((example) => ({
        ...example,
        nearness: Math.max(...wordingsOf(example).map((wording) => cosine(said, vectors.get(wording)))),
      }))
      .sort((a, b) => b.nearness - a.nearness);
    const [best] = ranked;
    return {
      requests: ranked.slice(0, examplesOffered).map(({ request }) => request),
      meant: best?.about && !best.writes && best.nearness >= sameMeaning ? best.request : undefined,
    };
  };
}
