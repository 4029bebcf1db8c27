import ICAL from 'ical.js';
import { type Component, type Property, serialise } from '../../transfer/export/calendar.ts';

/** A component whose lines are kept as they were written, so that what Remit does not know passes through unchanged. */
export interface Block {
  name: string;
  /** Still folded. */
  lines: string[];
  children: Block[];
}

export function unfold(text: string): string {
  return text.replaceAll(/\r\n[ \t]/g, '');
}

/** The text is one well-formed component, with CRLF line ends. */
export function parseBlocks(text: string): Block {
  const root: Block = { name: '', lines: [], children: [] };
  const open = [root];
  for (const line of text.split(/\r\n(?![ \t])/)) {
    const [, edge, name = ''] = /^(BEGIN|END):(.*)/i.exec(unfold(line)) ?? [];
    const parent = open.at(-1) ?? root;
    if (edge?.toUpperCase() === 'BEGIN') {
      const block = { name: name.toUpperCase(), lines: [], children: [] };
      parent.children.push(block);
      open.push(block);
    } else if (edge) open.pop();
    else if (line) parent.lines.push(line);
  }
  return root.children[0] ?? root;
}

export function writeBlock({ name, lines, children }: Block): string {
  const head = [`BEGIN:${name}`, ...lines].join('\r\n');
  return `${head}\r\n${children.map(writeBlock).join('')}END:${name}\r\n`;
}

export function toBlock(component: Component): Block {
  return parseBlocks(serialise(component));
}

export function toLine(property: Property): string {
  return ICAL.stringify.property(property, ICAL.design.icalendar, false);
}

export function nameOf(line: string): string {
  return unfold(line).split(/[;:]/, 1)[0]?.toUpperCase() ?? '';
}

export function lineOf(block: Block, name: string): string | undefined {
  const line = block.lines.find((each) => nameOf(each) === name);
  return line && unfold(line);
}

/** Takes out the properties with these names, and adds the new ones. */
export function replace(block: Block, names: readonly string[], ...properties: (Property | null | undefined)[]): void {
  block.lines = [
    ...block.lines.filter((line) => !names.includes(nameOf(line))),
    ...properties.filter((property) => !!property).map(toLine),
  ];
}
