import { readUpload } from '../src/transfer/import/read-upload.ts';

const now = Temporal.Instant.from('2027-02-10T12:00:00Z');

/** Reads a file as the import's worker does, without starting a thread. `byTitle` also gives each parent's title. */
export async function read(
  content,
  { filename = '', timeZone = 'Europe/Berlin', locale = 'en-US', mapping = undefined } = {},
) {
  const found = await readUpload({ bytes: Buffer.from(content), filename, timeZone, locale, mapping }, now);
  const tasks = found.tasks.map(({ task, row }) => ({ ...task, row }));
  const parentOf = (task) => tasks.find(({ uid }) => uid === task.parentUid)?.title;
  const byTitle = Object.fromEntries(tasks.map((task) => [task.title, { ...task, parent: parentOf(task) }]));
  return { ...found, tasks, byTitle };
}

export function lines(...rows) {
  return `${rows.join('\n')}\n`;
}
