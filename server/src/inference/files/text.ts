import { convert } from 'html-to-text';
import PostalMime from 'postal-mime';
import { decodeAny } from '../../lib/encoding.ts';
import { damaged } from './formats.ts';

export function readText(bytes: Buffer): string {
  const text = decodeAny(bytes, { locale: 'en', warn() {} });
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
