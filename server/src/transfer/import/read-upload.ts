import { basename } from 'node:path/posix';
import { AppError } from '../../../../core/src/api/errors.ts';
import type {
  ImportFormat,
  ImportMapping,
  ImportReport,
  MappingReport,
} from '../../../../core/src/api/schemas/transfer.ts';
import { msg } from '../../../../core/src/i18n/message.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { type ParseResult, type ReadContext, unreadable } from './draft.ts';
import { previews } from './files/csv.ts';
import { decodeText } from './files/decode.ts';
import { parseJson } from './files/json.ts';
import { isZip, openZip, type ZipEntry } from './files/zip.ts';
import { readGoogleTasks } from './formats/google-tasks.ts';
import { isMarkdownName, looksLikeChecklist, readMarkdown } from './formats/markdown.ts';
import { readRemitJson } from './formats/remit-json.ts';
import { readTaskwarrior } from './formats/taskwarrior.ts';
import { looksLikeTodoTxt, readTodoTxt } from './formats/todo-txt.ts';
import { readTrello } from './formats/trello.ts';
import { readVikunja } from './formats/vikunja.ts';
import { readWekan } from './formats/wekan.ts';
import { offerColumns, readDelimited, readSheet } from './read-table.ts';
import { ImportValidator } from './validator.ts';
import { quoted, Warnings } from './warnings.ts';

export type Upload = Omit<ReadContext, 'now' | 'warn'> & { bytes: Uint8Array };
export type FileContent = Pick<ImportReport, 'format' | 'skipped' | 'warnings' | 'mapping'> &
  Pick<ImportValidator, 'tasks' | 'projects'>;

/** Gives the context for the whole upload, or for one part of it. */
type ContextFor = (part?: string) => ReadContext;

const jsonReaders = [readRemitJson, readWekan, readVikunja, readTrello, readGoogleTasks, readTaskwarrior];
const titleAdvice = msg('head one Title, Task, Subject or Summary, or name it in `mapping`');

function readJson(text: string, context: ReadContext): ParseResult {
  const document = parseJson(text);
  for (const read of jsonReaders) {
    const result = read(document, context);
    if (result) return result;
  }
  throw unreadable(
    msg('The JSON is not an export of tasks from Remit, Trello, Vikunja, Wekan, Taskwarrior or Google Tasks.'),
  );
}

async function readText(bytes: Buffer, context: ReadContext): Promise<ParseResult> {
  const text = decodeText(bytes, context);
  const start = text.trimStart();
  if (!start) throw unreadable(msg('The file is empty.'));
  if (isMarkdownName(context.filename) && looksLikeChecklist(text, '')) return readMarkdown(text, context);
  if (/^(\{|\[\s*([[{"]|\]\s*$))/.test(start)) return readJson(start.trimEnd(), context);
  if (/^BEGIN:V(CALENDAR|TODO)/i.test(start))
    return (await import('./formats/icalendar.ts')).readCalendar(text, context);
  if (/^(<[!?a-z]|%PDF|\{\\rtf)/i.test(start))
    throw unreadable(msg('The file is a web page or a document, not a task list.'));

  const isTodoTxt = looksLikeTodoTxt(text, context.filename);
  const isChecklist = isMarkdownName(context.filename) || looksLikeChecklist(text, context.filename);
  const result = readDelimited(text, context, isTodoTxt || isChecklist ? 2 : 1);
  if (result) return result;
  if (isChecklist) return readMarkdown(text, context);
  if (isTodoTxt) return readTodoTxt(text, context);
  const offer = offerColumns(
    previews(Buffer.from(text)).map(({ sheet }) => sheet),
    context,
  );
  if (offer) return offer;
  throw unreadable(
    msg(
      "The file's format was not recognised. If it is a spreadsheet, it has no title column: {titleAdvice}. If it is a plain list with one task to a line, name it todo.txt.",
      { titleAdvice },
    ),
  );
}

async function* readWorkbook(bytes: Buffer, workbook: ZipEntry, contextFor: ContextFor): AsyncGenerator<ParseResult> {
  const { readSheets } = await import('./files/workbook.ts');
  const sheets = (await readSheets(bytes, await workbook.read())).filter(({ sheet }) => sheet.length > 0);
  let found = false;
  for (const { name, sheet } of sheets) {
    const part = sheets.length > 1 ? name : undefined;
    const result = readSheet(sheet, contextFor(part));
    found ||= result !== undefined;
    if (result) yield { ...result, part };
    else
      contextFor(part).warn(
        msg('This sheet is left out, since it has no title column: {titleAdvice}.', { titleAdvice }),
      );
  }
  if (found) return;
  const offer = offerColumns(
    sheets.map(({ sheet }) => sheet),
    contextFor(),
  );
  if (!offer) throw unreadable(msg('The workbook has no title column: {titleAdvice}.', { titleAdvice }));
  yield offer;
}

/** A Todoist backup, a Google Takeout, or Remit's or Vikunja's archive, in which the other files are not task lists. */
async function* readArchive(entries: ZipEntry[], contextFor: ContextFor): AsyncGenerator<ParseResult> {
  const isVikunja = entries.some(({ name }) => name === 'VERSION');
  const own = entries.filter(({ name }) => name === (isVikunja ? 'data.json' : 'tasks.json'));
  const candidates = entries.filter(
    ({ name }) => /\.(csv|tsv|json|ics|txt|md)$/i.test(name) && !/^__MACOSX/.test(name),
  );
  let found = false;
  for (const { name: part, read } of own.length > 0 ? own : candidates) {
    const context = { ...contextFor(part), filename: basename(part) };
    try {
      yield { ...(await readText(await read(), context)), part };
      found = true;
    } catch (error) {
      if (!(error instanceof AppError) || error.kind !== 'invalid') throw error;
      context.warn(msg('This file is left out. {reason}', { reason: error.wording ?? error.message }));
    }
  }
  if (!found) throw unreadable(msg('The zip is not an xlsx workbook, and holds no task list that Remit can read.'));
}

/** Detects the format from the content. Yields at least one result, or throws. */
export async function* readFile(bytes: Buffer, contextFor: ContextFor): AsyncGenerator<ParseResult> {
  if (!isZip(bytes)) return yield await readText(bytes, contextFor());
  const entries = await openZip(bytes);
  const workbook = entries.find(({ name }) => name === 'xl/workbook.xml');
  yield* workbook ? readWorkbook(bytes, workbook, contextFor) : readArchive(entries, contextFor);
}

function checkMapping({ columns = {} }: ImportMapping = {}, tables: readonly MappingReport[]): void {
  const missing = Object.values(columns).find((name) => name && !tables.some(({ headers }) => headers.includes(name)));
  if (missing)
    throw unreadable(
      msg('The mapping names {text}, which is not a column that can be chosen in this file.', {
        text: quoted(missing),
      }),
    );
}

/** Parses and validates a file, and reports everything that it leaves out. */
export async function readUpload({ bytes, ...upload }: Upload, now: Temporal.Instant): Promise<FileContent> {
  const t = translatorFor(upload.locale);
  const warnings = new Warnings();
  const validator = new ImportValidator(warnings, t);
  function contextFor(part?: string): ReadContext {
    return { ...upload, now, warn: (reason, row) => warnings.add(reason, { row, part }) };
  }

  const mappings: MappingReport[] = [];
  let format: ImportFormat | undefined;
  for await (const result of readFile(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), contextFor)) {
    format ??= result.format;
    validator.add(result);
    if (result.mapping) mappings.push(result.mapping(t));
  }
  checkMapping(upload.mapping, mappings);
  const mapping = mappings.find(({ columns }) => columns.title) ?? mappings[0];
  const lacksTitle = mapping?.columns.title === null;
  const { tasks, projects, skipped } = validator;
  const isEmpty = !lacksTitle && tasks.length + skipped.length === 0;
  // An empty Remit export is valid. Any other file without tasks is probably the wrong file.
  if (!format || (isEmpty && !format.startsWith('remit'))) throw unreadable(msg('The file holds no tasks.'));
  if (isEmpty) warnings.add(msg('The file holds no tasks.'), {});
  return { format, tasks, projects, skipped, mapping, warnings: warnings.list(t) };
}
