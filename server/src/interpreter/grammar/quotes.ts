const glue = '\u00A0';

/** Makes each quotation one word, so that no rule can look inside it. */
export function sealQuotes(text: string): string {
  return text.replace(/"[^"]*"|“[^“”]*”|(?<!\S)'[^']+'(?!\w)/g, (quotation) => quotation.replaceAll(' ', glue));
}

export function isQuoted(text: string): boolean {
  return /^(?:"[^"]+"|“[^“”]+”|'[^']+'|‘[^‘’]+’)$/.test(text);
}

/** The text as it is to be stored: unsealed, and without quotes around the whole of it. */
export function unquote(text: string): string {
  return (isQuoted(text) ? text.slice(1, -1) : text).replaceAll(glue, ' ').trim();
}
