const graphemes = new Intl.Segmenter();

/** At most that many code points from the start, and no part of a character, such as half a flag. */
export function cut(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const start = [...text.slice(0, 2 * maxLength)].slice(0, maxLength).join('');
  const split = graphemes.segment(text.slice(0, start.length + 2)).containing(start.length);
  return split?.index ? text.slice(0, split.index) : start;
}

/** The same, with a mark where something was left out. */
export function abridge(text: string, maxLength: number): string {
  const start = cut(text, maxLength);
  return start === text ? text : `${start}…`;
}

/** Makes text read as itself on one line of Markdown: no link, image, tag or table cell comes of it. */
export function escapeMarkdown(text: string): string {
  return text.replaceAll(/\s+/g, ' ').replaceAll(/[\\`*_[\]<>|~]|&(?=#?\w+;)/g, '\\$&');
}
