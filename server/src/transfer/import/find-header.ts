import type { ImportMapping } from '../../../../core/src/api/schemas/transfer.ts';
import type { Sheet, SheetRecord } from './files/sheet.ts';
import { asana } from './formats/asana.ts';
import { jira } from './formats/jira.ts';
import { remitCsv } from './formats/remit-csv.ts';
import { spreadsheet } from './formats/spreadsheet.ts';
import { tickTick } from './formats/ticktick.ts';
import { todoist } from './formats/todoist.ts';
import { headerKeys } from './table.ts';
import type { TableFormat } from './table-format.ts';

const formats = [remitCsv, todoist, tickTick, asana, jira, spreadsheet];
const rowsAboveHeader = 30;
const numberOrDate = /^\d+$|\d[-/.]\S+[-/.]\d/;

export interface Header {
  record: SheetRecord;
  format: TableFormat;
  /** How many of its names are recognised. */
  known: number;
}

function widthOf({ cells }: SheetRecord): number {
  return cells.filter(Boolean).length;
}

export function byFit(a: Header, b: Header): number {
  return b.known - a.known || widthOf(b.record) - widthOf(a.record);
}

function hasData({ cells }: SheetRecord): boolean {
  return cells.some((cell) => numberOrDate.test(cell.slice(0, 40)));
}

/** A row under an unknown header can hold a known name too, such as the type "Task". */
function isDataRow({ record, known }: Header, rows: Sheet): boolean {
  const width = widthOf(record);
  const isUnderHeader = rows.some((other) => other.row < record.row && widthOf(other) >= width && !hasData(other));
  if (width < 2 || !isUnderHeader) return false;
  const sharesValues = rows.some(({ row, cells }) => {
    const shared = cells.filter((cell, index) => cell && cell === record.cells[index]).length;
    return row > record.row && shared > 0 && shared < width;
  });
  return hasData(record) || (known < 3 && sharesValues) || (known === 1 && width > 2);
}

/** The early row with the most known column names, which skips any title above the header. */
export function findHeader(sheet: Sheet, mapping?: ImportMapping): Header | undefined {
  const rows = sheet.slice(0, rowsAboveHeader);
  const recognised = rows.flatMap((record) => {
    const keys = new Set(headerKeys(record.cells));
    const format = formats.find(({ match }) => match(keys) > 0);
    return format ? [{ record, format, known: format.match(keys) }] : [];
  });
  const [best] = recognised.filter((header) => !isDataRow(header, rows)).sort(byFit);
  const title = mapping?.columns?.title;
  const hasTitle = ({ cells }: SheetRecord): boolean => cells.some((cell) => cell.trim() === title);
  const chosen = best && hasTitle(best.record) ? undefined : rows.find(hasTitle);
  return chosen ? { record: chosen, format: spreadsheet, known: widthOf(chosen) } : best;
}

/** The first of the widest rows, for a table whose columns the person has to name. */
export function guessHeader(sheet: Sheet): Header | undefined {
  const [record, next] = sheet.slice(0, rowsAboveHeader).toSorted((a, b) => widthOf(b) - widthOf(a));
  const isTable = record && next && widthOf(next) > 1 && record.row < next.row;
  return isTable ? { record, format: spreadsheet, known: 0 } : undefined;
}
