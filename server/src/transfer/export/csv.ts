import { stringify } from 'csv-stringify/sync';
import type { ExportedTask } from '../../tasks/service.ts';
import { guardCell, PortableTask } from '../own-formats.ts';
import type { Pages, Writer } from './writer.ts';

/** Programs may read the columns by position, so new fields go after these. */
const firstColumns = `title description status priority due project labels repeat repeatAfterCompletion repeatStart
  timeZone remindBefore assigneeId createdAt completedAt comments uid parentUid`.split(/\s+/);
const columns = [...new Set([...firstColumns, ...PortableTask.keyof().options])] as (keyof PortableTask)[];
const dialect = { record_delimiter: 'windows', quoted: true } as const;

function toCells(task: ExportedTask): string[] {
  const comments = task.comments.map(({ text, createdAt }) => ({ text, createdAt }));
  const values = {
    ...task,
    labels: task.labels.some((label) => /^\[|,/.test(label)) ? JSON.stringify(task.labels) : task.labels.join(', '),
    comments: comments.length > 0 ? JSON.stringify(comments) : '',
  };
  return columns.map((column) => guardCell(String(values[column] ?? '')));
}

async function* write(pages: Pages): AsyncGenerator<string> {
  // Without a byte-order mark, Excel reads the file in the system's code page.
  yield stringify([columns], { ...dialect, bom: true });
  for await (const page of pages) yield stringify(page.map(toCells), dialect);
}

export const csv: Writer = { mediaType: 'text/csv', extension: 'csv', write };
