import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import { type Draft, skipped } from './draft.ts';
import type { Sheet, SheetRecord } from './files/sheet.ts';
import { quoted } from './warnings.ts';

/** Headers and keywords are compared in this form: `Due date`, `DUE_DATE` and `dueDate` are all `duedate`. */
export function keyOf(words: string): string {
  return words
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}%]/gu, '');
}

export function keysIn(names: string): string[] {
  return names.split(', ').map(keyOf);
}

/** Leaves out a hint, as in `Due (dd/mm/yyyy)`, unless it tells two columns apart or names one of Jira's. */
export function headerKeys(cells: readonly string[]): string[] {
  const keys = cells.map(keyOf);
  if (keys.filter(Boolean).length < 2) return keys;
  return keys.map((key, index) => {
    const bare = keyOf(cells[index]?.split(/[([]/, 1)[0] ?? '');
    return /^(|customfield|(in|out)ward.*link)$/.test(bare) || keys.includes(bare) ? key : bare;
  });
}

export interface TableOptions {
  /** Keys of the app's bookkeeping columns, which are dropped without a warning. */
  ignored?: RegExp;
  /** The keys that headers in other languages stand for. */
  aliases?: ReadonlyMap<string, string>;
}

/** Reads one column's trimmed text from a row. It is empty where the table has no such column. */
export type Column = (record: SheetRecord) => string;

function tidy(cell = ''): string {
  return cell.trim().replaceAll(/\r{1,2}\n|\r/g, '\n');
}

/** A header and the rows under it. Columns that the format never reads are reported as lost. */
export class Table {
  readonly records: Sheet;
  readonly #header: readonly string[];
  readonly #keys: readonly string[];
  readonly #unread: Set<number>;

  constructor(header: SheetRecord, sheet: Sheet, { ignored, aliases }: TableOptions) {
    this.#header = header.cells.map(tidy);
    this.#keys = headerKeys(header.cells).map((key) => aliases?.get(key) ?? key);
    this.#unread = new Set([...this.#keys.keys()].filter((index) => !ignored?.test(this.#keys[index] ?? '')));
    const repeatsHeader = ({ cells }: SheetRecord): boolean =>
      cells.length > 1 && cells.every((cell, index) => cell === header.cells[index]);
    this.records = sheet.filter((record) => record.row > header.row && !repeatsHeader(record));
  }

  /** The headers as they are written. */
  get names(): string[] {
    return [...new Set(this.#header.filter(Boolean))];
  }

  keyNamed(name: string | null | undefined): string | undefined {
    return name ? this.#keys[this.#header.indexOf(name)] : undefined;
  }

  nameOf(key: string | undefined): string | undefined {
    return key === undefined ? undefined : this.#header[this.#keys.indexOf(key)];
  }

  firstOf(...keys: readonly string[]): string | undefined {
    return keys.find((key) => this.#keys.includes(key));
  }

  /** The first of these columns that the table has. */
  column(...keys: readonly string[]): Column {
    const verbatim = this.verbatim(...keys);
    return (record) => tidy(verbatim(record));
  }

  verbatim(...keys: readonly string[]): Column {
    const key = this.firstOf(...keys);
    if (key === undefined) return () => '';
    const index = this.#keys.indexOf(key);
    this.#unread.delete(index);
    return ({ cells }) => cells[index] ?? '';
  }

  /** The values of a column whose header is repeated, once for each value. */
  repeated(key: string | undefined): (record: SheetRecord) => string[] {
    const indexes = [...this.#keys.keys()].filter((index) => this.#keys[index] === key);
    for (const index of indexes) this.#unread.delete(index);
    return ({ cells }) => indexes.map((index) => tidy(cells[index])).filter(Boolean);
  }

  /** Maps rows to drafts, skipping those for which `toDraft` returns undefined. */
  *drafts(toDraft: (record: SheetRecord) => Omit<Draft, 'row'> | undefined): Generator<Draft> {
    for (const record of this.records) {
      const draft = record.fault ? skipped(record.row, record.fault) : toDraft(record);
      if (draft) yield { ...draft, row: record.row, lost: [...(draft.lost ?? []), ...this.#unreadIn(record)] };
    }
  }

  #unreadIn({ cells }: SheetRecord): Message[] {
    const names = [...this.#unread]
      .filter((index) => cells[index]?.trim())
      .map((index) =>
        msg('the column {name}', { name: this.#header[index] ? quoted(this.#header[index]) : index + 1 }),
      );
    const overflows = cells.slice(this.#header.length).some((cell) => cell.trim());
    return overflows ? [...names, msg('cells past the last column')] : names;
  }
}

/** A code such as a priority, also where a spreadsheet has rewritten it as `1.0`. NaN for anything else. */
export function numberIn(cell: string): number {
  return cell ? Number(cell.normalize('NFKC').replace('−', '-').replace(',', '.')) : Number.NaN;
}

/** The names in a cell such as `home, errands` or `[home,errands]`. */
export function listIn(cell: string): string[] {
  return cell
    .replace(/^\[([^[\]]*)\]$/, (_, names: string) => names.replaceAll('"', ''))
    .split(/[,;\n]/)
    .map((name) => name.trim())
    .filter(Boolean);
}
