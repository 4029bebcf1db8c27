import { toEnglish } from '../../../../../core/src/dates/parse/translate.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Priority } from '../../../../../core/src/tasks/values.ts';
import type { ImportedProject } from '../../../tasks/service.ts';
import { DateParser, maxPhraseLength, scheduleReader } from '../date-parser.ts';
import { type Draft, presentParts, type ReadContext } from '../draft.ts';
import { keyOf, numberIn, type Table } from '../table.ts';
import { hasAll, type TableFormat } from '../table-format.ts';
import { quoted } from '../warnings.ts';

/** The file's 1 is the highest, and its 4 means none: the reverse of Todoist's API. */
const priorities = new Map<number, Priority>([
  [1, 'High'],
  [2, 'Medium'],
  [3, 'Low'],
  [4, 'Medium'],
]);
const label = /(?:^|\s)@([\p{L}\p{N}\p{Extended_Pictographic}_][^\s@]*)/gu;
const attachment = /\[\[file ?\{.*\}\]\]/s;

/** The file holds one project, and only its name tells which: `Home [6Jf8VQXx] (1).csv`. */
function projectIn(filename: string): string {
  return filename.replace(/^.*[/\\]/, '').replace(/( \[\w+\])?( ?\(\d+\))?\.\w+$/, '');
}

/** Todoist's own ways to write a repeat: `after 10 days` counts from completion, and `every 2, 15` is monthly. */
function inPlainWords(date: string): string {
  const [, days] = /^ev(?:ery)? (\d\d?(?:, ?\d\d?)*)$/i.exec(date) ?? [];
  return days
    ? `FREQ=MONTHLY;BYMONTHDAY=${days.replaceAll(' ', '')}`
    : date.replace(/^after (?=\d+ [dwmy])/i, 'every! ');
}

function read(table: Table, context: ReadContext): Draft[] {
  const type = table.column('type');
  const content = table.column('content');
  const description = table.column('description');
  const priority = table.column('priority');
  const indent = table.column('indent');
  const responsible = table.column('responsible');
  const date = table.column('date');
  const deadline = table.column('deadline');
  const language = table.column('datelang');
  const zone = table.column('timezone');
  const labels = table.column('labels');
  const duration = table.column('duration');
  const durationUnit = table.column('durationunit');
  const dates = new DateParser(context, table.records.map(date));
  const readSchedule = scheduleReader(dates, context);
  const project = projectIn(context.filename);
  let section = '';
  let ancestors: { depth: number; ref: string }[] = [];
  let comments: Draft['comments'];

  // A task's comments follow it, so the drafts are complete only at the end.
  return [
    ...table.drafts((record) => {
      const { row } = record;
      const kind = keyOf(type(record));
      const text = content(record);
      if (kind === 'section') [section, ancestors, comments] = [text, [], undefined];
      if (kind === 'note' || kind === 'projectnote') {
        if (attachment.test(text)) context.warn(msg('Not kept: an attachment.'), row);
        const written = dates.read(date(record), row);
        const createdAt = written?.time && dates.toDue(written);
        if (comments && kind === 'note') comments.push({ text: text.replace(attachment, ''), createdAt });
        else context.warn(msg('Not kept: a comment that belongs to no task.'), row);
        return undefined;
      }
      if (kind === 'section' || kind === 'meta') return undefined;
      if (kind !== 'task')
        return {
          title: text,
          skip: msg('Its type {text} is not task, section or note.', { text: quoted(type(record)) }),
        };

      const depth = numberIn(indent(record)) || 1;
      ancestors = ancestors.filter((ancestor) => ancestor.depth < depth);
      const parent = ancestors.at(-1)?.ref;
      ancestors.push({ depth, ref: `row ${row}` });
      comments = [];
      const level = priorities.get(numberIn(priority(record).replace(/^p/i, '')));
      const isPhrase = date(record).length <= maxPhraseLength && !dates.read(date(record), row);
      const written = isPhrase
        ? toEnglish(date(record), language(record).slice(0, 2).toLowerCase()).text
        : date(record);
      const timeZone = dates.zone(zone(record));
      return {
        title: text.replaceAll(label, '').trim() || text,
        identity: JSON.stringify([project, section, description(record), date(record)]),
        refs: [`row ${row}`],
        parent,
        description: description(record),
        priority: level,
        ...readSchedule(inPlainWords(written) || deadline(record), row, timeZone, date(record) || undefined),
        timeZone,
        estimate: numberIn(duration(record)) * (/^day/i.test(durationUnit(record)) ? 24 * 60 : 1) || undefined,
        project,
        section,
        labels: [...text.matchAll(label).map(([, name = '']) => name), ...labels(record).split(',')],
        assigneeId: responsible(record).replace(/ ?\(\d+\)$/, ''),
        comments,
        lost: presentParts([
          [msg('the priority {text}', { text: quoted(priority(record)) }), !level && priority(record)],
          [msg('the deadline'), date(record) && deadline(record)],
        ]),
      };
    }),
  ];
}

function readProjects(table: Table, { filename }: ReadContext): ImportedProject[] {
  const [type, content] = [table.column('type'), table.column('content')];
  const contentsOf = (kind: string): string[] =>
    table.records.filter((record) => keyOf(type(record)) === kind).map(content);
  const boardColumns = contentsOf('meta').includes('view_style=board') ? 'section' : 'status';
  return [{ name: projectIn(filename), boardColumns, sections: contentsOf('section') }];
}

export const todoist: TableFormat = {
  format: 'todoist-csv',
  match: (header) => hasAll('type', 'content', 'indent')(header) || hasAll('type', 'content', 'priority')(header),
  ignored: /^(author|datelang|deadlinelang|iscollapsed)$/,
  read,
  readProjects,
};
