/** Makes text read as itself on one line of Markdown: no link, image, tag or table cell comes of it. */
export function escapeMarkdown(text: string): string {
  return text.replaceAll(/\s+/g, ' ').replaceAll(/[\\`*_[\]<>|~]|&(?=#?\w+;)/g, '\\$&');
}
