import { z } from 'zod';
import { PortableTask, unguardCell } from '../../own-formats.ts';
import { Dates } from '../dates.ts';
import type { Draft, ReadContext } from '../draft.ts';
import { isTicked, priorityCalled, statusCalled } from '../keywords.ts';
import { hasAll, keyOf, type Table, type TableFormat } from '../table.ts';
import { fromPortable } from './remit-json.ts';

/** A list is JSON where plain text would be ambiguous. */
function listOr(cell: string, plain: unknown[]): unknown {
  try {
    return cell.startsWith('[') ? JSON.parse(cell) : plain;
  } catch {
    return plain;
  }
}

/** Lenient with what someone may have typed over the export. */
const conversions: Partial<Record<string, (cell: string) => unknown>> = {
  title: (cell) => cell,
  description: (cell) => cell,
  status: (cell) => statusCalled(cell) ?? cell,
  priority: (cell) => priorityCalled(cell) ?? cell,
  labels: (cell) => listOr(cell, cell.split(',')),
  comments: (cell) => listOr(cell, [{ text: cell }]),
  repeatAfterCompletion: (cell) => isTicked(cell.trim()),
  remindBefore: Number,
};

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const columns = Object.keys(PortableTask.shape).map((field) => ({ field, cellIn: table.verbatim(keyOf(field)) }));
  const dates = new Dates(context, table.records.map(table.column('due')));

  return table.drafts((record) => {
    const fields: Record<string, unknown> = { title: '' };
    for (const { field, cellIn } of columns) {
      const cell = unguardCell(cellIn(record));
      if (cell) fields[field] = conversions[field]?.(cell) ?? (cell.trim() || undefined);
    }
    const { data, error } = PortableTask.safeParse(fields);
    if (data) return fromPortable(data, record.row, dates);
    return { title: '', skip: error.issues.map(({ path, message }) => `${z.core.toDotPath(path)}: ${message}.`)[0] };
  });
}

export const remitCsv: TableFormat = { format: 'remit-csv', match: hasAll('title', 'uid', 'parentuid'), read };
