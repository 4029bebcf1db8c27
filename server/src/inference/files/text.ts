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
  const sender = [from?.name, from?.address].filter(Boolean).join(' ');
  const names = attachments.flatMap(({ filename }) => filename ?? []).join(', ');
  // The labels keep a subject or a sender from being read as part of the message.
  return [
    subject && `Subject: ${subject}`,
    sender && `From: ${sender}`,
    text ?? readHtml(html ?? ''),
    names && `Attachments: ${names}`,
  ]
    .filter(Boolean)
    .join('\n');
}
