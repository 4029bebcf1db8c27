import { fileURLToPath } from 'node:url';
import { createWorker, OEM, type Worker } from 'tesseract.js';
import { turns, withOrientation } from './orientation.ts';

/** Below this, a line is usually a photo's texture that was taken for letters. */
const minConfidence = 50;
/** From this, the whole picture is taken to be the right way up. */
const uprightConfidence = 70;
/** No further turn is tried after this long. */
const turningMs = 15_000;

let worker: Worker | undefined;

function start(): Promise<Worker> {
  const langPath = fileURLToPath(new URL('4.0.0_best_int', import.meta.resolve('@tesseract.js-data/eng')));
  // Without a path it would download the language, and without a handler an error would end the process.
  return createWorker('eng', OEM.LSTM_ONLY, { langPath, cacheMethod: 'none', errorHandler() {} });
}

async function recognize(bytes: Buffer): Promise<{ text: string; confidence: number }> {
  worker ??= await start();
  const { data } = await worker.recognize(bytes, { rotateAuto: true }, { blocks: true });
  const lines = (data.blocks ?? []).flatMap((block) => block.paragraphs).flatMap((paragraph) => paragraph.lines);
  const text = lines.flatMap((line) => (line.confidence >= minConfidence ? line.text : [])).join('');
  return { text, confidence: text.trim() ? data.confidence : 0 };
}

/** Many phones and scanners store a page on its side, so one that reads badly is turned. */
export async function readPicture(bytes: Buffer): Promise<string> {
  const deadline = Date.now() + turningMs;
  const asStored = await recognize(bytes);
  if (asStored.confidence >= uprightConfidence) return asStored.text;
  for (const orientation of turns) {
    const turned = withOrientation(bytes, orientation);
    if (!turned || Date.now() > deadline) break;
    const { text, confidence } = await recognize(turned);
    if (confidence >= uprightConfidence) return text;
  }
  return asStored.text;
}
