const maxWarnings = 1000;
const maxRanges = 200;

/** A position in the upload. `part` is a sheet, or a file in a zip. */
export interface Place {
  row?: number;
  part?: string;
}

function describeRows(rows: readonly number[]): string {
  const ranges: { from: number; to: number }[] = [];
  for (const row of rows.toSorted((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last && row <= last.to + 1) last.to = row;
    else ranges.push({ from: row, to: row });
  }
  const listed = ranges.slice(0, maxRanges).map(({ from, to }) => (from === to ? `${from}` : `${from}-${to}`));
  const rest = ranges.length > maxRanges ? ' and later ones' : '';
  return `${rows.every((row) => row === rows[0]) ? 'Row' : 'Rows'} ${listed.join(', ')}${rest}`;
}

/** Groups identical warnings, and lists the rows of each. */
export class Warnings {
  readonly #groups = new Map<string, { reason: string; part?: string; rows: number[] }>();
  #unlisted = 0;

  add(reason: string, { row, part }: Place): void {
    const key = `${part}\0${reason}`;
    if (this.#groups.size >= maxWarnings && !this.#groups.has(key)) {
      this.#unlisted++;
      return;
    }
    const { rows } = this.#groups.getOrInsertComputed(key, () => ({ reason, part, rows: [] }));
    if (row !== undefined) rows.push(row);
  }

  list(): string[] {
    const lines = [...this.#groups.values()].map(({ reason, part, rows }) =>
      [part, rows.length > 0 && describeRows(rows), reason].filter(Boolean).join(': ').toWellFormed(),
    );
    return this.#unlisted > 0 ? [...lines, `${this.#unlisted} more warnings are not listed.`] : lines;
  }
}

/** Quotes a value from the file, truncated for a message. */
export function quoted(value: string): string {
  return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`;
}
