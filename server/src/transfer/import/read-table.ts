import { limits } from '../../../../core/src/api/limits.ts';
import { type ParseResult, type ReadContext, tooManyTasks } from './draft.ts';
import { previews, readCsv } from './files/csv.ts';
import type { Sheet, SheetRecord } from './files/sheet.ts';
import { asana } from './formats/asana.ts';
import { jira } from './formats/jira.ts';
import { remitCsv } from './formats/remit-csv.ts';
import { spreadsheet } from './formats/spreadsheet.ts';
import { tickTick } from './formats/ticktick.ts';
import { todoist } from './formats/todoist.ts';
import { headerKeys, Table, type TableFormat } from './table.ts';

const formats = [remitCsv, todoist, tickTick, asana, jira, spreadsheet];
const rowsAboveHeader = 30;

interface Header {
  record: SheetRecord;
  format: TableFormat;
  known: number;
}

function byFit(a: Header, b: Header): number {
  return b.known - a.known || b.record.cells.filter(Boolean).length - a.record.cells.filter(Boolean).length;
}

/** The early row with the most known column names, which skips any title above the header. */
function findHeader(sheet: Sheet): Header | undefined {
  const candidates = sheet.slice(0, rowsAboveHeader).flatMap((record) => {
    const keys = new Set(headerKeys(record.cells));
    const format = formats.find(({ match }) => match(keys) > 0);
    return format ? [{ record, format, known: format.match(keys) }] : [];
  });
  return candidates.sort(byFit)[0];
}

function readUnder({ record, format }: Header, sheet: Sheet, context: ReadContext): ParseResult {
  const table = new Table(record, sheet, format.ignored);
  // Only Todoist gives rows to anything but tasks.
  if (format !== todoist && table.records.length > limits.importTasks) throw tooManyTasks();
  return {
    format: format.format,
    drafts: format.read(table, context),
    projects: format.readProjects?.(table, context),
  };
}

export function readSheet(sheet: Sheet, context: ReadContext): ParseResult | undefined {
  const header = findHeader(sheet);
  return header && readUnder(header, sheet, context);
}

/** Reads with whichever delimiter gives the best header, if that has enough known columns. */
export function readDelimited(text: string, context: ReadContext, minKnown: number): ParseResult | undefined {
  const bytes = Buffer.from(text);
  const [best] = previews(bytes)
    .flatMap(({ delimiter, sheet }) => {
      const header = findHeader(sheet);
      return header && header.known >= minKnown ? [{ ...header, delimiter }] : [];
    })
    .sort(byFit);
  if (!best) return undefined;
  // In a list of titles alone, a comma is part of the title.
  const delimiter = best.record.cells.length === 1 ? '\0' : best.delimiter;
  return readUnder(best, readCsv(bytes, delimiter), context);
}
