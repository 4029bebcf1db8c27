import { limits } from '../../../../../core/src/api/limits.ts';
import type { Message } from '../../../../../core/src/i18n/message.ts';
import { tooManyTasks } from '../draft.ts';

/** Sections and comments have rows of their own in some formats. */
const maxRecords = 3 * limits.importTasks;

export interface SheetRecord {
  /** As a spreadsheet numbers it, from 1. */
  row: number;
  cells: string[];
  /** Why the row could not be split into cells. */
  fault?: Message;
}

/** The rows of a CSV file or a worksheet that hold anything. */
export type Sheet = SheetRecord[];

export function addRecord(sheet: Sheet, row: number, cells: string[], fault?: Message): void {
  if (!fault && cells.every((cell) => !cell.trim())) return;
  if (sheet.push({ row, cells, fault }) > maxRecords) throw tooManyTasks();
}
