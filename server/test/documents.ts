import { deflateSync } from 'node:zlib';
import { downloadZip } from 'client-zip';

interface Scan {
  width: number;
  height: number;
  jpeg: Buffer;
}

/** A PDF with a line of text, or a scanned picture, on each page. */
export function pdfOf(pages: (string | Scan)[], { isLocked = false } = {}) {
  const stream = (keys: string, bytes: Buffer) =>
    `<< ${keys} /Length ${bytes.length} >>\nstream\n${bytes.toString('latin1')}\nendstream`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Count ${pages.length} /Kids [${pages.map((_, at) => `${3 + 3 * at} 0 R`).join(' ')}] >>`,
    ...pages.flatMap((page, at) => {
      const isText = typeof page === 'string';
      const drawing = isText ? `BT /R 10 Tf 20 700 Td (${page}) Tj ET` : '600 0 0 200 0 0 cm /R Do';
      const resources = `<< /${isText ? 'Font' : 'XObject'} << /R ${5 + 3 * at} 0 R >> >>`;
      const picture = '/Subtype /Image /ColorSpace /DeviceRGB /BitsPerComponent 8 /Filter /DCTDecode';
      return [
        `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 612 792] /Contents ${4 + 3 * at} 0 R /Resources ${resources} >>`,
        stream('/Filter /FlateDecode', deflateSync(drawing)),
        isText
          ? '<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica >>'
          : stream(`${picture} /Width ${page.width} /Height ${page.height}`, page.jpeg),
      ];
    }),
  ];
  let file = '%PDF-1.4\n';
  let offsets = '0000000000 65535 f \n';
  for (const [at, object] of objects.entries()) {
    offsets += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${at + 1} 0 obj\n${object}\nendobj\n`;
  }
  const hash = `<${'ab'.repeat(32)}>`;
  const lock = isLocked ? `/Encrypt << /Filter /Standard /V 1 /R 2 /O ${hash} /U ${hash} /P -4 >> /ID [<01> <01>]` : '';
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R ${lock} >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(`${file}xref\n0 ${objects.length + 1}\n${offsets}${trailer}`, 'latin1');
}

export async function docxOf(paragraphs: string[]) {
  const body = paragraphs.map((text) => `<w:p><w:r><w:t>${text}</w:t></w:r></w:p>`).join('');
  const namespace = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';
  const input = `<w:document xmlns:w="${namespace}"><w:body>${body}</w:body></w:document>`;
  return Buffer.from(await downloadZip([{ name: 'word/document.xml', input }]).arrayBuffer());
}
