import { isUtf8 } from 'node:buffer';
import { analyse } from 'chardet';
import { convert } from 'html-to-text';
import PostalMime from 'postal-mime';
import { damaged } from './formats.ts';

const decodable = /^(UTF-16[LB]E|windows-125\d|KOI8-R|Shift_JIS|EUC-(JP|KR)|GB18030|Big5)$/;

export function readText(bytes: Buffer): string {
  const guess = isUtf8(bytes) ? 'utf-8' : analyse(bytes.subarray(0, 100_000))[0]?.name;
  const text = new TextDecoder(guess === 'utf-8' || decodable.test(guess ?? '') ? guess : 'windows-1252').decode(bytes);
  if (text.includes('\0')) throw damaged('text');
  return text;
}

export function readHtml(html: string): string {
  const headings = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'td', 'th'].map((selector) => ({ selector, format: 'block' }));
  const selectors = [...headings, { selector: 'a', format: 'inline' }, { selector: 'img', format: 'skip' }];
  return convert(html, { wordwrap: false, selectors });
}

export async function readMail(bytes: Buffer): Promise<string> {
  const { subject, from, text, html, attachments } = await PostalMime.parse(bytes);
  const names = attachments.map(({ filename }) => filename);
  return [subject, from?.name, from?.address, text ?? readHtml(html ?? ''), ...names].filter(Boolean).join('\n');
}
