import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Priority } from '../../../../../core/src/tasks/values.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext, skipped, tooManyTasks } from '../draft.ts';
import { linesOf } from '../files/decode.ts';
import { quoted } from '../warnings.ts';

const maxLineLength = 100_000;
const day = String.raw`(\d{4}-\d\d-\d\d)(?:\s+|$)`;
const opening = new RegExp(String.raw`^(x\s+)?(?:\(([A-Z])\)\s+)?(?:${day})?(?:\(([A-Z])\)\s+)?(?:${day})?`);
/** Neither an address such as https://example.com nor a time such as 10:30. */
const keyAndValue = /^(\p{L}[\p{L}\d_-]*):(?!\/\/)([^:].*)$/u;
const marker = /^(x |\([A-Z]\) |\d{4}-\d\d-\d\d \D)|(^|\s)([+@]\p{L}|(due|t|rec):\S)/u;
const frequencies: Record<string, string> = { d: 'DAILY', w: 'WEEKLY', m: 'MONTHLY', y: 'YEARLY' };
const knownKeys = new Set(['due', 't', 'rec', 'pri', 'created', 'id', 'p']);

/** Any text is valid todo.txt, so it takes the format's marks or its file name to tell it from prose. */
export function looksLikeTodoTxt(text: string, filename: string): boolean {
  const lines = [...linesOf(text.slice(0, 20_000))].filter((line) => line.trim());
  const marked = lines.filter((line) => marker.test(line.trim())).length;
  if (/\.[ct]sv$/i.test(filename)) return marked > lines.length / 2;
  return marked >= lines.length / 5 || /(to-?do|done|tasks)[^/]*\.txt$/i.test(filename);
}

function priorityOf(letter: string | undefined): Priority | undefined {
  if (!letter) return undefined;
  if (letter === 'A') return 'High';
  return letter === 'B' ? 'Medium' : 'Low';
}

/** `rec:+2w` counts from the due date, and `rec:2w` from the day it is done. `b` is business days. */
function repeatOf(rec: string): Pick<Draft, 'repeat' | 'repeatAfterCompletion'> {
  const [, strict, count, unit = ''] = /^(\+)?(\d*)([dbwmy])$/.exec(rec) ?? [];
  const interval = Number(count) > 1 ? `;INTERVAL=${Number(count)}` : '';
  if (unit === 'b' && !interval) return { repeat: 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR', repeatAfterCompletion: !strict };
  return frequencies[unit] ? { repeat: `FREQ=${frequencies[unit]}${interval}`, repeatAfterCompletion: !strict } : {};
}

function toDraft(line: string, row: number, dates: DateParser): Draft {
  const [head = '', done, earlyLetter, firstDay = '', lateLetter, secondDay = ''] = opening.exec(line) ?? [];
  const words: string[] = [];
  const projects: string[] = [];
  const contexts: string[] = [];
  const extras: string[] = [];
  const values = new Map<string, string>();
  for (const word of line.slice(head.length).split(/\s+/)) {
    const [, key, value = ''] = keyAndValue.exec(word) ?? [];
    if (/^\+\S/.test(word)) projects.push(word.slice(1));
    else if (/^@\S/.test(word)) contexts.push(word.slice(1));
    else if (key && knownKeys.has(key)) values.set(key, value);
    else (key ? extras : words).push(word);
  }
  const [project, ...otherProjects] = projects;
  const rec = values.get('rec') ?? '';
  const series = repeatOf(rec);
  const created = (done ? secondDay : firstDay) || (values.get('created') ?? '');
  return {
    row,
    title: words.join(' '),
    refs: [values.get('id') ?? ''],
    parent: values.get('p'),
    description: extras.join(' '),
    status: done ? 'Completed' : 'Pending',
    priority: priorityOf(earlyLetter ?? lateLetter ?? values.get('pri')),
    start: dates.due(values.get('t') ?? '', row),
    due: dates.due(values.get('due') ?? '', row),
    ...series,
    project,
    labels: [...contexts, ...otherProjects],
    ...dates.history(created, done ? firstDay : '', row),
    lost: presentParts([[msg('the repeat {text}', { text: quoted(rec) }), rec && !series.repeat]]),
  };
}

function* draftsIn(text: string, dates: DateParser): Generator<Draft> {
  let row = 0;
  for (const line of linesOf(text)) {
    row++;
    if (/^#(\s|#|$)/.test(line)) yield skipped(row, msg('It is a comment.'));
    else if (/^(```|~~~)/.test(line)) yield skipped(row, msg('It is a code fence.'));
    else if (line.length > maxLineLength) yield skipped(row, msg('It is too long to be a task.'));
    else if (line.trim()) yield toDraft(line.trim(), row, dates);
  }
}

export function readTodoTxt(text: string, context: ReadContext): ParseResult {
  const filled = linesOf(text).filter((line) => line.trim());
  if (!filled.drop(limits.importTasks).next().done) throw tooManyTasks();
  return { format: 'todo.txt', drafts: draftsIn(text, new DateParser(context)) };
}
