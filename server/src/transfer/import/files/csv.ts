import { CsvError, type Options, parse } from 'csv-parse/sync';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { tooLarge } from '../draft.ts';
import { addRecord, type Sheet } from './sheet.ts';

const delimiters = [',', ';', '\t', '|'];
const maxColumns = 5000;
const maxRowMegabytes = 5;
/** Excel's own limit, up to which it may pad a file with empty rows. */
const maxRows = 1_048_576;

function endOfLine(bytes: Buffer, from: number): number {
  let at = from;
  while (at < bytes.length && bytes[at] !== 0x0a && bytes[at] !== 0x0d) at++;
  return at + (bytes[at] === 0x0d && bytes[at + 1] === 0x0a ? 2 : 1);
}

/** Reads strictly, and leniently only the rows that need it, so that a stray quote swallows no other row. */
export function readCsv(bytes: Buffer, delimiter: string, lastRow = Number.POSITIVE_INFINITY): Sheet {
  const sheet: Sheet = [];
  let row = 0;
  let offset = 0;

  function add(cells: string[]): null {
    if (++row > maxRows) throw tooLarge(msg('The file is over the limit of {limit, number} rows.', { limit: maxRows }));
    addRecord(sheet, row, cells);
    return null;
  }

  /** Advances `offset` past the rows that parse, and returns the error that stopped it. */
  function readOn(end: number, options: Options): CsvError | undefined {
    const start = offset;
    try {
      parse(bytes.subarray(start, end), {
        delimiter,
        record_delimiter: ['\r\n', '\n', '\r'],
        relax_column_count: true,
        ignore_last_delimiters: maxColumns,
        max_record_size: maxRowMegabytes * 2 ** 20,
        trim: true,
        to: Number.isFinite(lastRow) ? lastRow - row : undefined,
        ...options,
        on_record: (cells, info) => {
          offset = start + info.bytes;
          return add(cells);
        },
      });
      return undefined;
    } catch (error) {
      if (error instanceof CsvError) return error;
      throw error;
    }
  }

  while (row < lastRow && offset < bytes.length) {
    const fault = readOn(bytes.length, {});
    if (!fault) break;
    const lineEnd = endOfLine(bytes, offset);
    const lenient = { relax_quotes: true, trim: false, to: 1 };
    const before = row;
    // A quote inside a plain cell, as in 5" nail, is harmless. Any other must not reach past its line.
    readOn(fault.code === 'INVALID_OPENING_QUOTE' ? bytes.length : lineEnd, lenient);
    if (row > before) continue;
    const isTooLong = lineEnd - offset > maxRowMegabytes * 2 ** 20;
    const reason = isTooLong
      ? msg('It is over {limit} MB.', { limit: maxRowMegabytes })
      : msg('A quote in this row is never closed.');
    addRecord(sheet, ++row, [], reason);
    offset = lineEnd;
  }
  return sheet;
}

/** The file's first rows as each delimiter would split them. */
export function previews(bytes: Buffer): { delimiter: string; sheet: Sheet }[] {
  const start = bytes.subarray(0, 128 * 1024);
  return delimiters.map((delimiter) => ({ delimiter, sheet: readCsv(start, delimiter, 50) }));
}
