import type { ImportFormat, ImportReport } from '../../../../core/src/api/schemas/transfer.ts';
import { type ReadContext, unreadable } from './draft.ts';
import { type FoundTask, Intake } from './intake.ts';
import { readFile } from './read-file.ts';
import { Warnings } from './warnings.ts';

export type Upload = Omit<ReadContext, 'now' | 'warn'> & { bytes: Uint8Array };
export type FileContent = Pick<ImportReport, 'format' | 'skipped' | 'warnings'> & { tasks: FoundTask[] };

/** Parses and validates a file, and reports everything that it leaves out. */
export async function readUpload({ bytes, ...upload }: Upload, now: Temporal.Instant): Promise<FileContent> {
  const warnings = new Warnings();
  const intake = new Intake(warnings);
  function contextFor(part?: string): ReadContext {
    return { ...upload, now, warn: (reason, row) => warnings.add(reason, { row, part }) };
  }

  let format: ImportFormat | undefined;
  for await (const reading of readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), contextFor)) {
    format ??= reading.format;
    intake.take(reading);
  }
  const { tasks, skipped } = intake;
  const isEmpty = tasks.length + skipped.length === 0;
  // An empty Remit export is valid. Any other file without tasks is probably the wrong file.
  if (!format || (isEmpty && !format.startsWith('remit'))) throw unreadable('The file holds no tasks.');
  if (isEmpty) warnings.add('The file holds no tasks.', {});
  return { format, tasks, skipped, warnings: warnings.list() };
}
