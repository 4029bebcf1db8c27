/** Joins what another app shared into one line. Apps often repeat the title or the link inside the text. */
export function sharedText(parameters: URLSearchParams): string {
  const given = ['title', 'text', 'url'].map((name) => parameters.get(name)?.replaceAll(/\s+/g, ' ').trim() ?? '');
  const parts = [...new Set(given)];
  return parts.filter((part) => part && !parts.some((other) => other !== part && other.includes(part))).join(' ');
}
