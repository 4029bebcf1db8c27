import mammoth from 'mammoth';
import { msg } from '../../../../core/src/i18n/message.ts';
import { UnreadableFile } from './formats.ts';

/** The container of `.doc` files, and of a `.docx` with a password. */
const compoundFile = 'd0cf11e0';

export async function readWord(buffer: Buffer): Promise<string> {
  if (buffer.toString('hex', 0, 4) === compoundFile) {
    const isLocked = buffer.includes('EncryptedPackage', 0, 'utf16le');
    throw new UnreadableFile(
      isLocked ? msg('It is locked with a password.') : msg('It is in the old Word format. Save it as docx.'),
    );
  }
  return (await mammoth.extractRawText({ buffer })).value;
}
