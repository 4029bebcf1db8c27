import { dayOf } from '../../../../../core/src/dates/days.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Priority } from '../../../../../core/src/tasks/values.ts';
import type { ImportedProject } from '../../../tasks/service.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, presentParts, projectsOf, type ReadContext } from '../draft.ts';
import { isTicked } from '../keywords.ts';
import { listIn, numberIn, type Table } from '../table.ts';
import { hasAll, type TableFormat } from '../table-format.ts';
import { quoted } from '../warnings.ts';

const priorities = new Map<number, Priority>([
  [5, 'High'],
  [3, 'Medium'],
  [1, 'Low'],
  [0, 'Medium'],
]);
const noSection = /^Not Sectioned$/;
const ownRulePart = /;TT_[A-Z_]+=[^;]*/g;

/** A whole day is written as its local midnight in UTC. With no zone, the nearest midnight is that one. */
function wholeDay(due: string, timeZone: string | undefined): string {
  return dayOf(due, timeZone ?? '+12:00').toString();
}

/** Triggers count from the due time, or from a whole day's midnight, where Remit counts from 09:00. */
function minutesBefore(trigger: string, isAllDay: boolean): number | undefined {
  const [found, sign, weeks = 0, days = 0, hours = 0, minutes = 0] =
    /(-)?P(?:(\d+)W)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?/.exec(trigger) ?? [];
  if (!found) return undefined;
  const length = ((Number(weeks) * 7 + Number(days)) * 24 + Number(hours)) * 60 + Number(minutes);
  return Math.max(0, (sign ? length : -length) + (isAllDay ? 9 * 60 : 0));
}

function checklistAsMarkdown(content: string): string {
  return content.replaceAll(/^▫\uFE0F? ?/gm, '- [ ] ').replaceAll(/^▪\uFE0F? ?/gm, '- [x] ');
}

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const title = table.column('title');
  const list = table.column('listname');
  const column = table.column('columnname');
  const order = table.column('order');
  const tags = table.column('tags');
  const content = table.column('content');
  const start = table.column('startdate');
  const end = table.column('duedate');
  const reminder = table.column('reminder');
  const repeat = table.column('repeat');
  const priority = table.column('priority');
  const status = table.column('status');
  const created = table.column('createdtime');
  const completed = table.column('completedtime');
  const zone = table.column('timezone');
  const allDay = table.column('isallday');
  const id = table.column('taskid');
  const parent = table.column('parentid');
  const dates = new DateParser(context, ...[end, start, created].map((values) => table.records.map(values)));

  return table.drafts((record) => {
    const code = numberIn(status(record));
    if (code === -1) return { title: title(record), skip: msg('It was abandoned.') };
    const timeZone = dates.zone(zone(record));
    const isAllDay = isTicked(allDay(record));
    const dueText = end(record) || (repeat(record) && start(record));
    const due = dates.due(dueText, record.row, timeZone);
    const starts = start(record) === dueText ? undefined : dates.due(start(record), record.row, timeZone);
    const [trigger = '', ...otherTriggers] = listIn(reminder(record));
    const level = priorities.get(numberIn(priority(record)));
    const history = dates.history(created(record), completed(record), record.row);
    return {
      title: title(record),
      // Its ids are only row numbers, and change with every backup.
      identity: history.createdAt,
      refs: [id(record)],
      parent: parent(record),
      description: checklistAsMarkdown(content(record)),
      status: code === 1 || code === 2 ? 'Completed' : 'Pending',
      priority: level,
      start: starts && isAllDay ? wholeDay(starts, timeZone) : starts,
      due: due && isAllDay ? wholeDay(due, timeZone) : due,
      repeat: repeat(record)
        .replace(/^RRULE:/, '')
        .replaceAll(ownRulePart, ''),
      timeZone,
      remindBefore: minutesBefore(trigger, isAllDay),
      project: list(record),
      section: column(record).replace(noSection, ''),
      position: numberIn(order(record)),
      labels: listIn(tags(record)),
      ...history,
      lost: presentParts([
        [msg('the status {text}', { text: quoted(status(record)) }), Number.isNaN(code) && status(record)],
        [msg('the priority {text}', { text: quoted(priority(record)) }), !level && priority(record)],
        [msg('reminders after the first'), otherTriggers],
        [msg("the repeat's holiday and workday options"), repeat(record).match(ownRulePart)],
      ]),
    };
  });
}

function readProjects(table: Table): ImportedProject[] {
  const [list, column, order] = [table.column('listname'), table.column('columnname'), table.column('columnorder')];
  return projectsOf(
    table.records.map((record) => ({
      project: list(record),
      section: column(record).replace(noSection, ''),
      position: numberIn(order(record)) || 0,
    })),
  );
}

export const tickTick: TableFormat = {
  format: 'ticktick-csv',
  match: hasAll('listname', 'title', 'content', 'status'),
  ignored: /^(kind|ischecklist|isfloating|viewmode|projectkind)$/,
  read,
  readProjects,
};
