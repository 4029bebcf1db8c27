import { z } from 'zod';
import { Project } from '../../../core/src/api/schemas/tasks.ts';
import { exportFields, type FieldTable, taskDefaults, taskFields } from '../../../core/src/tasks/fields.ts';

/** Markers by which an import recognises Remit's own exports. */
export const productId = '-//Remit//Remit//EN';
export const jsonEnvelope = { format: 'remit', version: 1 } as const;

const optionalText = z.string().nullable().default(null);

const optionalUid = z.uuid().toLowerCase().nullable().default(null);

/** Fields missing from an older export get their defaults. */
const withDefaults = Object.fromEntries(
  exportFields.map((field) => [
    field,
    z.prefault(taskFields[field].schema as z.ZodType, taskDefaults[field as keyof typeof taskDefaults]),
  ]),
) as { [Field in (typeof exportFields)[number]]: z.ZodPrefault<FieldTable[Field]['schema']> };

/** A task in the JSON and CSV exports, as far as an import reads it. Dates are checked later, and more leniently. */
export const PortableTask = z.object(withDefaults).extend({
  title: z.string(),
  project: optionalText,
  position: optionalText,
  timeZone: optionalText,
  remindBefore: z.number().nullable().default(null),
  createdAt: optionalText,
  completedAt: optionalText,
  comments: z.array(z.object({ text: z.string(), createdAt: z.string().optional() })).default([]),
  uid: optionalUid,
  parentUid: optionalUid,
  blockerUids: z.array(z.uuid().toLowerCase()).default([]),
  section: optionalText,
  sectionPosition: optionalText,
});
export type PortableTask = z.infer<typeof PortableTask>;

/** A project in the JSON export, with the names of its sections in order. */
export const PortableProject = Project.pick({ name: true, archived: true, boardColumns: true }).extend({
  sections: z.array(z.string()),
});
export type PortableProject = z.infer<typeof PortableProject>;

/** A spreadsheet runs a cell that starts with one of these, even after white space. */
const needsGuard = /^(['\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A leading apostrophe stops formula injection. An existing one is doubled, so that it survives import. */
export function guardCell(cell: string): string {
  return needsGuard.test(cell) ? `'${cell}` : cell;
}

export function unguardCell(cell: string): string {
  return cell.startsWith("'") && needsGuard.test(cell.slice(1)) ? cell.slice(1) : cell;
}
