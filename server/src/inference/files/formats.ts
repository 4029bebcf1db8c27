import { extname } from 'node:path';

const labels = { pdf: 'PDF', word: 'Word', mail: 'mail', html: 'HTML', text: 'text', picture: 'picture' };
export type FileFormat = keyof typeof labels;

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

/** Its message is the reason, written for the person who attached the file. */
export class UnreadableFile extends Error {}

export function damaged(format: FileFormat): UnreadableFile {
  return new UnreadableFile(`It is damaged, or is not a ${labels[format]} file.`);
}
