import { limits } from '../../../../core/src/api/limits.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { damaged, type FileFormat, UnreadableFile } from '../files/formats.ts';
import { readHtml, readMail, readText } from '../files/text.ts';

/** A format without pages has one entry, whose `page` is null. */
export type FileText = { pages: { page: number | null; text: string }[] } | { unreadable: Message };

const readers: Record<FileFormat, (bytes: Buffer) => string | Promise<string | string[]>> = {
  pdf: async (bytes) => (await import('../files/pdf.ts')).readPdf(bytes),
  word: async (bytes) => (await import('../files/word.ts')).readWord(bytes),
  picture: async (bytes) => (await import('../files/picture.ts')).readPicture(bytes),
  mail: readMail,
  html: (bytes) => readHtml(readText(bytes)),
  text: readText,
};

async function readStdin(size: number): Promise<Buffer> {
  const bytes = Buffer.alloc(size);
  const chunks = process.stdin.iterator({ destroyOnReturn: false });
  for (let at = 0; at < size; ) at += ((await chunks.next()).value as Buffer).copy(bytes, at);
  await chunks.return?.();
  return bytes;
}

/** The file's bytes come on standard input. */
export async function run({ format, size }: { format: FileFormat; size: number }): Promise<FileText> {
  const bytes = await readStdin(size);
  try {
    const read = await readers[format](bytes);
    const pages = Array.isArray(read) ? read.map((text, at) => ({ page: at + 1, text })) : [{ page: null, text: read }];
    if (pages.reduce((length, { text }) => length + text.length, 0) <= limits.fileCharacters) return { pages };
    return { unreadable: msg('It has over {limit, number} characters.', { limit: limits.fileCharacters }) };
  } catch (error) {
    return { unreadable: (error instanceof UnreadableFile ? error : damaged(format)).reason };
  }
}
