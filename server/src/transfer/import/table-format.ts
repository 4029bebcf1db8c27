import type { ImportFormat } from '../../../../core/src/api/schemas/transfer.ts';
import type { ImportedProject } from '../../tasks/service.ts';
import type { Draft, ReadContext } from './draft.ts';
import type { TableMapping } from './mapping.ts';
import type { Table, TableOptions } from './table.ts';

export interface TableFormat extends TableOptions {
  format: ImportFormat;
  /** How many of the header's keys it recognises, or 0 if the header is of another format. */
  match(header: ReadonlySet<string>): number;
  /** Whether it reads through the mapping, which the person can then change. */
  isMappable?: boolean;
  read(table: Table, context: ReadContext, mapping: TableMapping): Iterable<Draft>;
  /** Needed only where the tasks' rows do not give every section in order. */
  readProjects?(table: Table, context: ReadContext): ImportedProject[];
}

export function hasAll(...keys: string[]): TableFormat['match'] {
  return (header) => (keys.every((key) => header.has(key)) ? header.size : 0);
}
