import { fileURLToPath } from 'node:url';
import { createWorker, OEM, type Worker } from 'tesseract.js';

/** Below this, a line is usually a photo's texture that was taken for letters. */
const minConfidence = 50;

let worker: Worker | undefined;

function start(): Promise<Worker> {
  const langPath = fileURLToPath(new URL('4.0.0_best_int', import.meta.resolve('@tesseract.js-data/eng')));
  // Without a path it would download the language, and without a handler an error would end the process.
  return createWorker('eng', OEM.LSTM_ONLY, { langPath, cacheMethod: 'none', errorHandler() {} });
}

export async function readPicture(bytes: Buffer): Promise<string> {
  worker ??= await start();
  const { data } = await worker.recognize(bytes, { rotateAuto: true }, { blocks: true });
  const lines = (data.blocks ?? []).flatMap((block) => block.paragraphs).flatMap((paragraph) => paragraph.lines);
  return lines.flatMap((line) => (line.confidence >= minConfidence ? line.text : [])).join('');
}
