import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { ImportedProject } from '../../../tasks/service.ts';
import { PortableTask, unguardCell } from '../../own-formats.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, projectsOf, type ReadContext } from '../draft.ts';
import { isTicked, parsePriority, parseStatus } from '../keywords.ts';
import { keyOf, listIn, type Table } from '../table.ts';
import { hasAll, type TableFormat } from '../table-format.ts';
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
  status: (cell) => parseStatus(cell) ?? cell,
  priority: (cell) => parsePriority(cell) ?? cell,
  labels: (cell) => listOr(cell, cell.split(',')),
  blockerUids: listIn,
  comments: (cell) => listOr(cell, [{ text: cell }]),
};

/** Converts a cell for a boolean or numeric field. */
function conversionFor(schema: z.ZodType): ((cell: string) => unknown) | undefined {
  if (schema.safeParse(true).success) return (cell) => isTicked(cell.trim());
  return schema.safeParse(1).success ? Number : undefined;
}

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const columns = Object.entries(PortableTask.shape).map(([field, schema]) => ({
    field,
    cellIn: table.verbatim(keyOf(field)),
    convert: conversions[field] ?? conversionFor(schema),
  }));
  const dates = new DateParser(context, table.records.map(table.column('due')));

  return table.drafts((record) => {
    const fields: Record<string, unknown> = { title: '' };
    for (const { field, cellIn, convert } of columns) {
      const cell = unguardCell(cellIn(record));
      if (cell) fields[field] = convert?.(cell) ?? (cell.trim() || undefined);
    }
    const { data, error } = PortableTask.safeParse(fields);
    if (data) return fromPortable(data, record.row, dates);
    return {
      title: '',
      skip: error.issues.map(({ path, message }) =>
        msg('{field}: {problem}.', { field: z.core.toDotPath(path), problem: message }),
      )[0],
    };
  });
}

function readProjects(table: Table): ImportedProject[] {
  const [project, section, position] = [
    table.verbatim('project'),
    table.verbatim('section'),
    table.column('sectionposition'),
  ];
  return projectsOf(
    table.records.map((record) => ({
      project: unguardCell(project(record)),
      section: unguardCell(section(record)),
      position: position(record),
    })),
  );
}

export const remitCsv: TableFormat = {
  format: 'remit-csv',
  match: hasAll('title', 'uid', 'parentuid'),
  read,
  readProjects,
};
