const graphemes = new Intl.Segmenter();

/** Truncates to `maxLength` code points without splitting a grapheme, such as a flag. */
export function truncate(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const start = [...text.slice(0, 2 * maxLength)].slice(0, maxLength).join('');
  const split = graphemes.segment(text.slice(0, start.length + 2)).containing(start.length);
  return split?.index ? text.slice(0, split.index) : start;
}

/** Like `truncate`, with an ellipsis if anything was cut. */
export function ellipsize(text: string, maxLength: number): string {
  const start = truncate(text, maxLength);
  return start === text ? text : `${start}…`;
}

/** Escapes text for one line of Markdown, so that it cannot form a link, image, tag or table cell. */
export function escapeMarkdown(text: string): string {
  return text.replaceAll(/\s+/g, ' ').replaceAll(/[\\`*_[\]<>|~]|&(?=#?\w+;)/g, '\\$&');
}
