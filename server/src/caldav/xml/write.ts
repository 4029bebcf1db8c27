import { STATUS_CODES } from 'node:http';
import { Readable } from 'node:stream';
import type { Context } from 'koa';
import { namespaces } from './names.ts';

export const xmlType = 'application/xml; charset=utf-8';

/** Apple's apps fail on an answer without a length. A longer one is streamed all the same, to save memory. */
const maxBufferedBytes = 8 * 1024 * 1024;

const declarations = Object.entries(namespaces)
  .map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`)
  .join('');

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };

/** XML has no way to write these. */
export function withoutControls(text: string): string {
  return text.replaceAll(/[^\t\n\r -\uFFFD]/g, ' ');
}

export function escapeXml(text: string): string {
  return withoutControls(text).replaceAll(/[&<>\r]/g, (character) => entities[character] ?? character);
}

/** `name` is in the form of `qualify`, and `content` is XML. */
export function element(name: string, content = ''): string {
  if (!name.startsWith('{')) return content ? `<${name}>${content}</${name}>` : `<${name}/>`;
  const end = name.lastIndexOf('}');
  const [uri, local] = [escapeXml(name.slice(1, end)).replaceAll('"', '&quot;'), name.slice(end + 1)];
  return uri ? `<x:${local} xmlns:x="${uri}">${content}</x:${local}>` : `<${local}>${content}</${local}>`;
}

export function href(path: string): string {
  return element('d:href', escapeXml(path));
}

export function status(code: number): string {
  return `<d:status>HTTP/1.1 ${code} ${STATUS_CODES[code]}</d:status>`;
}

export function propstat(code: number, properties: string): string {
  return properties && `<d:propstat><d:prop>${properties}</d:prop>${status(code)}</d:propstat>`;
}

export function response(path: string, content: string): string {
  return `<d:response>${href(path)}${content}</d:response>`;
}

export function opening(root: string): string {
  return `<?xml version="1.0" encoding="utf-8"?>\n<${root}${declarations}>`;
}

async function* multistatus(parts: Iterable<string> | AsyncIterable<string>): AsyncGenerator<Buffer> {
  yield Buffer.from(opening('d:multistatus'));
  for await (const part of parts) yield Buffer.from(part);
  yield Buffer.from('</d:multistatus>');
}

async function* followedBy(start: Buffer[], rest: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield* start.splice(0);
  yield* rest;
}

export async function sendMultistatus(ctx: Context, parts: Iterable<string> | AsyncIterable<string>): Promise<void> {
  const chunks = multistatus(parts);
  const start: Buffer[] = [];
  let size = 0;
  while (size <= maxBufferedBytes) {
    const { done, value } = await chunks.next();
    if (done) break;
    start.push(value);
    size += value.length;
  }
  ctx.status = 207;
  ctx.type = xmlType;
  ctx.body =
    size <= maxBufferedBytes ? Buffer.concat(start) : Readable.from(followedBy(start, chunks), { objectMode: false });
}
