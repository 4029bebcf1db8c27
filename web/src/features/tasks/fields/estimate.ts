const units = /^(?:(\d+(?:[.,]\d+)?)\s*h(?:ours?|rs?)?)?\s*(?:(\d+)\s*(?:m|mins?|minutes?)?)?$/i;

/** Reads "45", "1.5 h", "1h30" or "1:30" as minutes. */
export function parseEstimate(text: string): number | undefined {
  const [, hours = '0', minutes = '0'] = units.exec(text.trim().replace(':', 'h')) ?? [];
  return Math.round(60 * Number(hours.replace(',', '.'))) + Number(minutes) || undefined;
}
