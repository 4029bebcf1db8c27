import { limits } from '../../../../core/src/api/limits.ts';
import { type ParseResult, type ReadContext, tooManyTasks } from './draft.ts';
import { previews, readCsv } from './files/csv.ts';
import type { Sheet } from './files/sheet.ts';
import { byFit, findHeader, guessHeader, type Header } from './find-header.ts';
import { TableMapping } from './mapping.ts';
import { Table } from './table.ts';

function readUnder({ record, format }: Header, sheet: Sheet, context: ReadContext): ParseResult {
  const table = new Table(record, sheet, format);
  // Only Todoist gives rows to anything but tasks.
  if (format.format !== 'todoist-csv' && table.records.length > limits.importTasks) throw tooManyTasks();
  const mapping = new TableMapping(table, context.mapping);
  return {
    format: format.format,
    drafts: format.read(table, context, mapping),
    projects: format.readProjects?.(table, context),
    mapping: format.isMappable ? (t) => mapping.report(t) : undefined,
  };
}

export function readSheet(sheet: Sheet, context: ReadContext): ParseResult | undefined {
  const header = findHeader(sheet, context.mapping);
  return header && readUnder(header, sheet, context);
}

/** Reads with whichever delimiter gives the best header, if that has enough known columns. */
export function readDelimited(text: string, context: ReadContext, minKnown: number): ParseResult | undefined {
  const bytes = Buffer.from(text);
  const [best] = previews(bytes)
    .flatMap(({ delimiter, sheet }) => {
      const header = findHeader(sheet, context.mapping);
      return header && header.known >= minKnown ? [{ ...header, delimiter }] : [];
    })
    .sort(byFit);
  if (!best) return undefined;
  // In a list of titles alone, a comma is part of the title.
  const delimiter = best.record.cells.length === 1 ? '\0' : best.delimiter;
  return readUnder(best, readCsv(bytes, delimiter), context);
}

/** For a caller who can choose a mapping: no tasks, but the columns of the widest of these tables to choose from. */
export function offerColumns(sheets: readonly Sheet[], context: ReadContext): ParseResult | undefined {
  const [best] = sheets.flatMap((sheet) => guessHeader(sheet) ?? []).sort(byFit);
  return context.mapping && best && readUnder(best, [], context);
}
