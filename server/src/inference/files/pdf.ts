import { extractImages, extractText, getDocumentProxy } from 'unpdf';
import { limits } from '../../../../core/src/api/limits.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { UnreadableFile } from './formats.ts';

/** Recognizing a page takes seconds. */
const maxScannedPages = 20;

type Pdf = Awaited<ReturnType<typeof getDocumentProxy>>;

async function readScannedPage(pdf: Pdf, page: number): Promise<string> {
  const images = await extractImages(pdf, page, { format: 'png' });
  const [largest] = images.sort((a, b) => b.width * b.height - a.width * a.height);
  if (!largest) return '';
  const { readPicture } = await import('./picture.ts');
  return readPicture(Buffer.from(largest.data));
}

/** The text of each page. */
export async function readPdf(bytes: Buffer): Promise<string[]> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes)).catch((error: Error) => {
    throw error.name === 'PasswordException' ? new UnreadableFile(msg('It is locked with a password.')) : error;
  });
  try {
    if (pdf.numPages > limits.filePages)
      throw new UnreadableFile(msg('It has over {limit} pages.', { limit: limits.filePages }));
    const { text: pages } = await extractText(pdf);
    const withoutText = [...pages.keys()].filter((index) => !pages[index]?.trim());
    if (withoutText.length === pages.length && pages.length > maxScannedPages) {
      throw new UnreadableFile(msg('It is a scan of over {limit} pages.', { limit: maxScannedPages }));
    }
    for (const index of withoutText.slice(0, maxScannedPages)) pages[index] = await readScannedPage(pdf, index + 1);
    return pages;
  } finally {
    await pdf.loadingTask.destroy();
  }
}
