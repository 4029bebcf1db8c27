import readWorkbook from 'read-excel-file/universal';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { unreadable } from '../draft.ts';
import { addRecord, type Sheet } from './sheet.ts';

const msFrom1900To1904 = 1462 * 86_400_000;

/** A date cell has no zone. The library hands it over as if it were UTC, a little off from rounding. */
function cellText(value: unknown, shiftMs: number): string {
  if (!(value instanceof Date)) return String(value ?? '');
  const rounded = new Date(Math.round(value.getTime() / 1000) * 1000 + shiftMs);
  if (Number.isNaN(rounded.getTime())) return '#VALUE!';
  const [day = '', time = ''] = rounded.toISOString().slice(0, -5).split('T');
  if (rounded.getUTCFullYear() < 1905) return time;
  return time === '00:00:00' ? day : `${day}T${time}`;
}

export async function readSheets(bytes: Buffer, workbookXml: Buffer): Promise<{ name: string; sheet: Sheet }[]> {
  // The library knows that days count from 1904 only by Excel's "1", and LibreOffice writes "true".
  const shiftMs = workbookXml.includes(' date1904="true"') ? msFrom1900To1904 : 0;
  const textOf = (cell: unknown): string => cellText(cell, shiftMs);
  const worksheets = await readWorkbook(new Uint8Array(bytes).buffer, { trim: false }).catch((error: Error) => {
    throw unreadable(
      msg('The xlsx workbook cannot be read ({message}). Save it again, or as CSV.', { message: error.message }),
    );
  });
  return worksheets.map(({ sheet: name, data }) => {
    const sheet: Sheet = [];
    for (const [index, cells] of data.entries()) addRecord(sheet, index + 1, cells.map(textOf));
    return { name, sheet };
  });
}
