import { extname } from 'node:path';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { english } from '../../../../core/src/i18n/translator.ts';

export type FileFormat = 'pdf' | 'word' | 'mail' | 'html' | 'text' | 'picture';

const byExtension: Record<string, FileFormat> = {
  '.pdf': 'pdf',
  '.docx': 'word',
  '.doc': 'word',
  '.eml': 'mail',
  '.html': 'html',
  '.htm': 'html',
  '.txt': 'text',
  '.md': 'text',
  '.csv': 'text',
  '.log': 'text',
  '.png': 'picture',
  '.jpg': 'picture',
  '.jpeg': 'picture',
};

/** Goes by the content's media type, and then by the name. Undefined for a file that holds no text, such as a video. */
export function formatOf(name: string, mediaType: string): FileFormat | undefined {
  if (mediaType === 'application/pdf') return 'pdf';
  if (mediaType.includes('wordprocessingml')) return 'word';
  if (/^image\/(png|apng|jpeg|gif|webp|bmp|tiff)$/.test(mediaType)) return 'picture';
  return byExtension[extname(name).toLowerCase()] ?? (mediaType === 'text/plain' ? 'text' : undefined);
}

export class UnreadableFile extends Error {
  /** Written for the person who attached the file. */
  readonly reason: Message;

  constructor(reason: Message) {
    super(english(reason));
    this.reason = reason;
  }
}

export function damaged(format: FileFormat): UnreadableFile {
  return new UnreadableFile(
    msg(
      'It is damaged, or is not a {format, select, pdf {PDF} word {Word} mail {mail} html {HTML} text {text} other {picture}} file.',
      { format },
    ),
  );
}
