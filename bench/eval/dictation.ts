import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readSettings } from '../../server/src/config/settings.ts';
import { decode, sampleRate } from '../../server/src/inference/speech/audio.ts';
import { createTranscriber, type Transcriber } from '../../server/src/inference/transcriber.ts';
import { childrenOf } from '../../server/test/search.ts';
import { onceDownloaded } from '../../server/test/speech.ts';
import { peakMegabytes } from '../server/load.ts';
import { readRows } from './corpus.ts';

function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replaceAll(/['’]/g, '')
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

/** How many words must be added, removed or replaced to turn one text into the other. */
function wordErrors(said: string[], heard: string[]): number {
  let row = [...Array(heard.length + 1).keys()];
  for (const [index, word] of said.entries()) {
    const next = [index + 1];
    for (const [at, other] of heard.entries())
      next.push(Math.min((row[at] ?? 0) + Number(word !== other), (row[at + 1] ?? 0) + 1, (next[at] ?? 0) + 1));
    row = next;
  }
  return row.at(-1) ?? 0;
}

export async function evaluateDictation(folder: string, showMisses: boolean): Promise<void> {
  const transcriber = createTranscriber(readSettings(process.env)) as Transcriber;
  const total = { words: 0, errors: 0, spoken: 0, taken: 0 };
  async function hearAll(): Promise<void> {
    const recordings = readRows<{ file: string; text: string }>(folder).filter(({ file }) =>
      /\.(wav|webm)$/.test(file),
    );
    for (const { file, text } of recordings) {
      const bytes = await readFile(join(folder, file));
      let started = 0;
      const heard = await onceDownloaded(() => {
        started = performance.now();
        return transcriber.transcribe(bytes, 'en');
      });
      total.taken += (performance.now() - started) / 1000;
      total.spoken += (await decode(bytes)).length / sampleRate;
      const errors = wordErrors(wordsOf(text), wordsOf(heard));
      total.words += wordsOf(text).length;
      total.errors += errors;
      if (errors > 0 && showMisses) console.log(`${text}\n  ${heard}`);
    }
  }
  const child = { residentMegabytes: async () => childrenOf(process.pid, 'transcribe')[0]?.megabytes ?? 0 };
  const megabytes = await peakMegabytes(child, hearAll()).finally(transcriber.stop);
  console.log(`Words wrong: ${((100 * total.errors) / total.words).toFixed(1)}% (${total.errors}/${total.words})`);
  console.log(
    `Time, against the speech's: ${(total.taken / total.spoken).toFixed(2)}. The child: ${megabytes.toFixed(0)} MB`,
  );
}
