import { basename } from 'node:path/posix';
import { AppError } from '../../../../core/src/api/errors.ts';
import { type ReadContext, type Reading, unreadable } from './draft.ts';
import { decodeText } from './files/decode.ts';
import { parseJson } from './files/json.ts';
import { isZip, openZip, type ZipEntry } from './files/zip.ts';
import { readGoogleTasks } from './formats/google-tasks.ts';
import { readRemitJson } from './formats/remit-json.ts';
import { readTaskwarrior } from './formats/taskwarrior.ts';
import { looksLikeTodoTxt, readTodoTxt } from './formats/todo-txt.ts';
import { readTrello } from './formats/trello.ts';
import { readDelimited, readSheet } from './read-table.ts';

/** Gives the context for the whole upload, or for one part of it. */
type ContextFor = (part?: string) => ReadContext;

const jsonReaders = [readRemitJson, readTrello, readGoogleTasks, readTaskwarrior];
const noTitleColumn = 'has no title column: head one Title, Task, Subject or Summary';

function readJson(text: string, context: ReadContext): Reading {
  const document = parseJson(text);
  for (const read of jsonReaders) {
    const reading = read(document, context);
    if (reading) return reading;
  }
  throw unreadable('The JSON is not an export of tasks from Remit, Trello, Taskwarrior or Google Tasks.');
}

async function readText(bytes: Buffer, context: ReadContext): Promise<Reading> {
  const text = decodeText(bytes, context);
  const start = text.trimStart();
  if (!start) throw unreadable('The file is empty.');
  if (/^(\{|\[\s*([[{"]|\]\s*$))/.test(start)) return readJson(start.trimEnd(), context);
  if (/^BEGIN:V(CALENDAR|TODO)/i.test(start))
    return (await import('./formats/icalendar.ts')).readCalendar(text, context);
  if (/^(<[!?a-z]|%PDF|\{\\rtf)/i.test(start))
    throw unreadable('The file is a web page or a document, not a task list.');

  const isTodoTxt = looksLikeTodoTxt(text, context.filename);
  const reading = readDelimited(text, context, isTodoTxt ? 2 : 1);
  if (reading) return reading;
  if (isTodoTxt) return readTodoTxt(text, context);
  throw unreadable(
    `The file's format was not recognised. If it is a spreadsheet, it ${noTitleColumn}. ` +
      'If it is a plain list with one task to a line, name it todo.txt.',
  );
}

async function* readWorkbook(bytes: Buffer, workbook: ZipEntry, contextFor: ContextFor): AsyncGenerator<Reading> {
  const { readSheets } = await import('./files/workbook.ts');
  const sheets = (await readSheets(bytes, await workbook.read())).filter(({ sheet }) => sheet.length > 0);
  let found = false;
  for (const { name, sheet } of sheets) {
    const part = sheets.length > 1 ? name : undefined;
    const reading = readSheet(sheet, contextFor(part));
    found ||= reading !== undefined;
    if (reading) yield { ...reading, part };
    else contextFor(part).warn(`This sheet is left out, since it ${noTitleColumn}.`);
  }
  if (!found) throw unreadable(`The workbook ${noTitleColumn}.`);
}

/** A Todoist backup, a Google Takeout, or Remit's own archive, in which the other files are not task lists. */
async function* readArchive(entries: ZipEntry[], contextFor: ContextFor): AsyncGenerator<Reading> {
  const own = entries.filter(({ name }) => name === 'tasks.json');
  const candidates = entries.filter(({ name }) => /\.(csv|tsv|json|ics|txt)$/i.test(name) && !/^__MACOSX/.test(name));
  let found = false;
  for (const { name: part, read } of own.length > 0 ? own : candidates) {
    const context = { ...contextFor(part), filename: basename(part) };
    try {
      yield { ...(await readText(await read(), context)), part };
      found = true;
    } catch (error) {
      if (!(error instanceof AppError) || error.kind !== 'invalid') throw error;
      context.warn(`This file is left out. ${error.message}`);
    }
  }
  if (!found) throw unreadable('The zip is not an xlsx workbook, and holds no task list that Remit can read.');
}

/** Detects the format from the content. Yields at least one result, or throws. */
export async function* readFile(bytes: Buffer, contextFor: ContextFor): AsyncGenerator<Reading> {
  if (!isZip(bytes)) return yield await readText(bytes, contextFor());
  const entries = await openZip(bytes);
  const workbook = entries.find(({ name }) => name === 'xl/workbook.xml');
  yield* workbook ? readWorkbook(bytes, workbook, contextFor) : readArchive(entries, contextFor);
}
