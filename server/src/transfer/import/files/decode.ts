import { msg } from '../../../../../core/src/i18n/message.ts';
import { decodeAny, occurrences } from '../../../lib/encoding.ts';
import { type ReadContext, tooLarge, unreadable } from '../draft.ts';

const maxLines = 5_000_000;

export function decodeText(bytes: Buffer, context: ReadContext): string {
  const text = decodeAny(bytes, context);
  const start = text.slice(0, 4096);
  if (occurrences(start, /[^\P{Cc}\s]/gu) > 2 + start.length / 50) {
    throw unreadable(msg('The file is neither text nor an xlsx workbook. Save it as CSV or xlsx.'));
  }
  const lineEnds = text.matchAll(/\r?\n|\r/g);
  if (!lineEnds.drop(maxLines).next().done) {
    throw tooLarge(msg('The file is over the limit of {limit, number} lines.', { limit: maxLines }));
  }
  // DOS ended files with Ctrl-Z, and some tools add a second byte-order mark.
  return text.slice(text.startsWith('\uFEFF') ? 1 : 0, text.endsWith('\u001A') ? -1 : undefined);
}

/** The lines, whatever ends them, without holding them all at once. */
export function* linesOf(text: string): Generator<string> {
  for (const [, line = ''] of text.matchAll(/([^\r\n]*)(?:\r{0,2}\n|\r|$)/g)) yield line;
}
