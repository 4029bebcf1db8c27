import { isUtf8 } from 'node:buffer';

/** Formats that cannot carry a script, as SVG can. */
const imageTypes = ['image/png', 'image/apng', 'image/jpeg', 'image/gif', 'image/webp', 'image/avif'];

export function isImage(mediaType: string): boolean {
  return imageTypes.includes(mediaType);
}

/** Goes by the content alone. Anything that is text, HTML and SVG included, is only ever plain text. */
export async function mediaTypeOf(content: Buffer): Promise<string> {
  const { fileTypeFromBuffer } = await import('file-type');
  const detected = (await fileTypeFromBuffer(content).catch(() => undefined))?.mime;
  if (isUtf8(content) && !content.includes(0) && detected !== 'application/pdf') return 'text/plain';
  return detected === undefined || detected === 'application/xml' ? 'application/octet-stream' : detected;
}
