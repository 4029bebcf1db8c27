import { z } from 'zod';
import { Priority, Status } from '../../../core/src/api/schemas/tasks.ts';

/** What Remit's exports are known by when they come back. */
export const productId = '-//Remit//Remit//EN';
export const jsonEnvelope = { format: 'remit', version: 1 } as const;

const optionalText = z.string().nullable().default(null);

/** A task in the JSON and CSV exports, as far as an import reads it. The CSV has these columns, in this order. */
export const PortableTask = z.object({
  title: z.string(),
  description: z.string().default(''),
  status: Status.default('Pending'),
  priority: Priority.default('Medium'),
  due: optionalText,
  project: optionalText,
  labels: z.array(z.string()).default([]),
  repeat: optionalText,
  repeatAfterCompletion: z.boolean().default(false),
  repeatStart: optionalText,
  timeZone: optionalText,
  remindBefore: z.number().nullable().default(null),
  assigneeId: optionalText,
  createdAt: optionalText,
  completedAt: optionalText,
  comments: z.array(z.object({ text: z.string(), createdAt: z.string().optional() })).default([]),
  uid: z.uuid().toLowerCase().nullable().default(null),
  parentUid: z.uuid().toLowerCase().nullable().default(null),
});
export type PortableTask = z.infer<typeof PortableTask>;

/** A spreadsheet runs a cell that starts with one of these, even after white space. */
const needsGuard = /^(['\t\r\n]|\s*[=+\-@＝＋－＠])/;

/** A leading apostrophe makes a cell plain text. One that starts with its own gets another, so that none is lost. */
export function guardCell(cell: string): string {
  return needsGuard.test(cell) ? `'${cell}` : cell;
}

export function unguardCell(cell: string): string {
  return cell.startsWith("'") && needsGuard.test(cell.slice(1)) ? cell.slice(1) : cell;
}
