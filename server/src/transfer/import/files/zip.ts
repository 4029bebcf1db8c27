import { buffer } from 'node:stream/consumers';
import { finished } from 'node:stream/promises';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { AppError } from '../../../../../core/src/api/errors.ts';
import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { tooLarge, unreadable } from '../draft.ts';

const maxUnpackedBytes = 2 * limits.importBytes;
const maxEntries = 5000;

export interface ZipEntry {
  name: string;
  read(): Promise<Buffer>;
}

export function isZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\u0003\u0004';
}

async function checkedEntries(zip: ZipFile): Promise<Entry[]> {
  if (zip.entryCount > maxEntries)
    throw tooLarge(msg('The archive is over the limit of {limit} files.', { limit: maxEntries }));
  const entries = await Array.fromAsync(zip.eachEntry());
  if (entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0) > maxUnpackedBytes) {
    throw tooLarge(
      msg('Unpacked, the file is over the limit of {limit} MB.', { limit: maxUnpackedBytes / 1024 / 1024 }),
    );
  }
  // Declared sizes may lie. Unpacking fails here for an entry that exceeds its own.
  for (const entry of entries) await finished((await zip.openReadStreamPromise(entry)).resume());
  return entries;
}

/** The files in a zip, once it is certain that they fit in memory. */
export async function openZip(bytes: Buffer): Promise<ZipEntry[]> {
  try {
    const zip = await fromBufferPromise(bytes);
    return (await checkedEntries(zip)).map((entry) => ({
      name: entry.fileName,
      read: async () => buffer(await zip.openReadStreamPromise(entry)),
    }));
  } catch (error) {
    if (error instanceof AppError) throw error;
    throw unreadable(
      msg('The file is a damaged or encrypted zip or xlsx: {message}', { message: (error as Error).message }),
    );
  }
}
