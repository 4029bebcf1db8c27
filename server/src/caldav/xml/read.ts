import { isUtf8 } from 'node:buffer';
import { DOMParser, type Element, XMLSerializer } from '@xmldom/xmldom';
import type { Context } from 'koa';
import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { readBytes } from '../../http/body.ts';
import { occurrences } from '../../lib/encoding.ts';
import { qualify } from './names.ts';

/** A parsed element takes about a kilobyte. A multiget has one for each to-do. */
const maxElements = 50_000;

export function invalidXml(problem: string): AppError {
  return new AppError('invalid', 'InvalidXml', `The request body ${problem}.`);
}

export function nameOf(element: Element): string {
  return qualify(element.namespaceURI ?? '', element.localName ?? '');
}

export function childrenOf(parent: Element | undefined, name?: string): Element[] {
  const children: Element[] = [];
  for (let node = parent?.firstChild; node; node = node.nextSibling) {
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element);
  }
  return name ? children.filter((child) => nameOf(child) === name) : children;
}

export function childOf(parent: Element | undefined, name: string): Element | undefined {
  return childrenOf(parent, name)[0];
}

export function textOf(element: Element | undefined): string {
  return element?.textContent?.trim() ?? '';
}

/** What is inside the element, as XML that declares its own namespaces. */
export function contentOf(element: Element): string {
  return Array.from(element.childNodes, (node) => new XMLSerializer().serializeToString(node)).join('');
}

/** The parser takes U+FFFD for a sign of a wrong encoding, but a name may hold it. */
function stopParsing(_level: string, message: string): void {
  if (!message.startsWith('Unicode replacement character')) throw new Error(message);
}

/** The root element, or undefined for an empty body. */
export async function readXml(ctx: Context, maxBytes: number = limits.davBytes): Promise<Element | undefined> {
  const bytes = await readBytes(ctx, maxBytes);
  if (!isUtf8(bytes)) throw invalidXml('must be UTF-8');
  const text = new TextDecoder().decode(bytes).trim();
  if (!text) return undefined;
  if (/<!DOCTYPE/i.test(text)) throw invalidXml('must not have a DOCTYPE');
  if (occurrences(text, /<[^/]/g) > maxElements) {
    const message = `The request body is over the limit of ${maxElements.toLocaleString('en')} elements.`;
    throw new AppError('tooLarge', 'PayloadTooLarge', message);
  }
  try {
    const parser = new DOMParser({ onError: stopParsing, locator: false });
    return parser.parseFromString(text, 'application/xml').documentElement ?? undefined;
  } catch (error) {
    throw invalidXml(`is not well-formed XML: ${(error as Error).message.slice(0, 200)}`);
  }
}
