import mammoth from 'mammoth';
import { UnreadableFile } from './formats.ts';

/** The container of `.doc` files, and of a `.docx` with a password. */
const compoundFile = 'd0cf11e0';

export async function readWord(buffer: Buffer): Promise<string> {
  if (buffer.toString('hex', 0, 4) === compoundFile) {
    const isLocked = buffer.includes('EncryptedPackage', 0, 'utf16le');
    throw new UnreadableFile(
      isLocked ? 'It is locked with a password.' : 'It is in the old Word format. Save it as docx.',
    );
  }
  return (await mammoth.extractRawText({ buffer })).value;
}
