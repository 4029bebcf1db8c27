import type { Message } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';

const maxWarnings = 1000;
const maxRanges = 200;

/** A position in the upload. `part` is a sheet, or a file in a zip. */
export interface Place {
  row?: number;
  part?: string;
}

function describeRows(rows: readonly number[], t: Translator): string {
  const ranges: { from: number; to: number }[] = [];
  for (const row of rows.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && row <= last.to + 1) last.to = row;
    else ranges.push({ from: row, to: row });
  }
  const listed = ranges.slice(0, maxRanges).map(({ from, to }) => (from === to ? `${from}` : `${from}-${to}`));
  if (ranges.length > maxRanges) return t('Rows {listed} and later ones', { listed: listed.join(', ') });
  return t('{count, plural, =1 {Row} other {Rows}} {listed}', { count: new Set(rows).size, listed: listed.join(', ') });
}

/** Groups identical warnings, and lists the rows of each. */
export class Warnings {
  readonly #groups = new Map<string, { reason: Message; part?: string; rows: number[] }>();
  #unlisted = 0;

  add(reason: Message, { row, part }: Place): void {
    const key = JSON.stringify([part, reason]);
    if (this.#groups.size >= maxWarnings && !this.#groups.has(key)) {
      this.#unlisted++;
      return;
    }
    const { rows } = this.#groups.getOrInsertComputed(key, () => ({ reason, part, rows: [] }));
    if (row !== undefined) rows.push(row);
  }

  list(t: Translator): string[] {
    const lines = [...this.#groups.values()].map(({ reason, part, rows }) =>
      [part, rows.length > 0 && describeRows(rows, t), t(reason)].filter(Boolean).join(': ').toWellFormed(),
    );
    return this.#unlisted > 0
      ? [...lines, t('{count} more warnings are not listed.', { count: this.#unlisted })]
      : lines;
  }
}

/** Quotes a value from the file, truncated for a message. */
export function quoted(value: string): string {
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}
