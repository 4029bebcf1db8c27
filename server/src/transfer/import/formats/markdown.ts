import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Priority, Status } from '../../../../../core/src/tasks/values.ts';
import { DateParser, type ScheduleReader, scheduleReader } from '../date-parser.ts';
import { type Draft, type ParseResult, type ReadContext, skipped, tooManyTasks } from '../draft.ts';
import { linesOf } from '../files/decode.ts';

const maxLineLength = 10_000;
const checkbox = /^([ \t>]*)(?:[-*+]|\d+[.)])[ \t]+\[(.)\](?:[ \t]+(.*))?$/u;
const fence = /^[ \t>]*(`{3,}(?!.*`)|~{3,})/;
const statuses: Record<string, Status> = { x: 'Completed', X: 'Completed', '/': 'InProgress' };

/** The signs of Obsidian's Tasks plugin, and the names that the same fields have in Dataview's `[due:: 2027-03-01]`. */
const signs: Record<string, string> = {
  '📅': 'due',
  '📆': 'due',
  '🗓': 'due',
  '⏳': 'scheduled',
  '⌛': 'scheduled',
  '🛫': 'start',
  '➕': 'created',
  '✅': 'completion',
  '❌': 'cancelled',
  '🔁': 'repeat',
  '🆔': 'id',
  '⛔': 'dependsOn',
};
const signedField =
  /([📅📆🗓⏳⌛🛫➕✅❌])\uFE0F? *(\d{4}-\d\d-\d\d(?: \d\d:\d\d)?)|(🔁)\uFE0F? *([a-zA-Z\d, !]+)|([🆔⛔])\uFE0F? *([\w,-]+)/gu;
const namedField =
  /[[(](due|scheduled|start|created|completion|cancelled|repeat|id|dependsOn|priority):: *([^\])]*)[\])]/g;
const prioritySign = /([🔺⏫🔼🔽⏬])\uFE0F?/gu;
const priorities = new Map<string | undefined, Priority>([
  ...['🔺', '⏫', 'highest', 'high'].map((name) => [name, 'High'] as const),
  ...['🔽', '⏬', 'lowest', 'low'].map((name) => [name, 'Low'] as const),
]);
const tag = /(?<!\S)#([\p{L}_][\p{L}\p{N}_/-]*)/gu;

export function isMarkdownName(filename: string): boolean {
  return /\.(md|markdown)$/i.test(filename);
}

export function looksLikeChecklist(text: string, filename: string): boolean {
  return !/\.[ct]sv$/i.test(filename) && linesOf(text.slice(0, 20_000)).some((line) => checkbox.test(line));
}

/** A line that names a language, such as "```js", can only open a fence. */
function closesFence(line: string, opening: string): boolean {
  const marks = line.replace(/^[ \t>]*/, '').trimEnd();
  return marks.startsWith(opening) && /^[`~-]+$/.test(marks);
}

/** The numbered lines outside front matter, code fences and comments. */
function* proseOf(text: string): Generator<[row: number, line: string]> {
  let row = 0;
  let closing: string | undefined;
  for (const line of linesOf(text)) {
    row++;
    if (closing) {
      const isComment = closing === '-->' || closing === '%%';
      if (isComment ? line.includes(closing) : closesFence(line, closing)) closing = undefined;
      continue;
    }
    if (row === 1 && line === '---') closing = line;
    else if (line.trimStart().startsWith('<!--') && !line.includes('-->')) closing = '-->';
    else if (line.trim() === '%%') closing = '%%';
    else closing = fence.exec(line.slice(0, maxLineLength))?.[1];
    if (!closing) yield [row, line];
  }
}

function toDraft(mark: string, text: string, row: number, dates: DateParser, readSchedule: ScheduleReader): Draft {
  const fields = new Map<string | undefined, string>();
  const take = (name: string | undefined, value = ''): string => {
    fields.set(name, value.trim());
    return ' ';
  };
  const words = text
    .replace(/ \^[\w-]+$/, '')
    .replaceAll(signedField, (_, ...groups: (string | undefined)[]) => {
      const [sign = '', value] = groups.slice(0, 6).filter(Boolean);
      return take(signs[sign], value);
    })
    .replaceAll(namedField, (_, name: string, value: string) => take(name, value))
    .replaceAll(prioritySign, (_, sign: string) => take('priority', sign));
  if (mark === '-' || fields.has('cancelled')) return skipped(row, msg('It is cancelled.'));

  const field = (name: string): string => fields.get(name) ?? '';
  const series = readSchedule(field('repeat'), row);
  const due = dates.due(field('due') || field('scheduled'), row);
  return {
    row,
    title: (words.replaceAll(tag, '').trim() || words).replaceAll(/\s+/g, ' '),
    refs: [`row ${row}`, field('id')],
    blockers: [field('dependsOn')],
    status: statuses[mark] ?? 'Pending',
    priority: priorities.get(fields.get('priority')),
    // Obsidian writes a new line for the next date, so a finished line repeats no more.
    ...(statuses[mark] === 'Completed' ? { due } : { ...series, due: due ?? series.due }),
    start: dates.due(field('start') || (field('due') && field('scheduled')), row),
    labels: [...words.matchAll(tag).map(([, name = '']) => name)],
    ...dates.history(field('created'), field('completion'), row),
  };
}

/** The first top-level heading names the project, and other headings its sections. Text indented under a task describes it. */
export function readMarkdown(text: string, context: ReadContext): ParseResult {
  const dates = new DateParser(context);
  const readSchedule = scheduleReader(dates, context);
  const drafts: Draft[] = [];
  let [project, section] = ['', ''];
  let ancestors: { indent: number; isQuoted: boolean; draft: Draft }[] = [];
  for (const [row, line] of proseOf(text)) {
    if (!line.trim()) continue;
    const indent = /^[ \t>]*/.exec(line)?.[0].replaceAll('\t', '    ').length ?? 0;
    const isQuoted = line.startsWith('>');
    ancestors = ancestors.filter((ancestor) => ancestor.indent < indent && ancestor.isQuoted === isQuoted);
    const parent = ancestors.at(-1)?.draft;
    const [, level, heading = ''] = /^(#{1,6}) (.*)/.exec(line) ?? [];
    const [, , mark, words = ''] = checkbox.exec(line) ?? [];
    if (level === '#' && !project) project = heading.trim();
    else if (level) section = heading.trim();
    else if (mark && line.length > maxLineLength) drafts.push(skipped(row, msg('It is too long to be a task.')));
    else if (mark) {
      const own = toDraft(mark, words.trim(), row, dates, readSchedule);
      const draft = { ...own, project, section, parent: parent?.refs?.[0] };
      ancestors.push({ indent, isQuoted, draft });
      drafts.push(draft);
    } else if (parent) parent.description = parent.description ? `${parent.description}\n${line.trim()}` : line.trim();
    else if (/^\s*[-*+] /.test(line)) context.warn(msg('Not kept: a list item without a checkbox.'), row);
    if (drafts.length > limits.importTasks) throw tooManyTasks();
  }
  return { format: 'markdown', drafts };
}
