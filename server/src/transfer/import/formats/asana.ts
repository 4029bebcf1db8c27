import { msg } from '../../../../../core/src/i18n/message.ts';
import { DateParser, withoutMidnight } from '../date-parser.ts';
import { type Draft, presentParts, type ReadContext } from '../draft.ts';
import { parseEstimate, parsePriority } from '../keywords.ts';
import { listIn, type Table } from '../table.ts';
import { hasAll, type TableFormat } from '../table-format.ts';
import { quoted } from '../warnings.ts';

const defaultSection = /^(\(no section\)|Untitled section|Recently assigned)$/i;

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const id = table.column('taskid');
  const name = table.column('name');
  const notes = table.column('notes', 'description');
  const section = table.column('sectioncolumn', 'section', 'column');
  const assignee = table.column('assignee');
  const email = table.column('assigneeemail');
  const start = table.column('startdate');
  const estimate = table.column('estimatedtime');
  const blockers = table.column('blockedby');
  const blocks = table.column('blocking');
  const due = table.column('duedate');
  const created = table.column('createdat');
  const completed = table.column('completedat');
  const tags = table.column('tags');
  const priority = table.column('priority');
  const projects = table.column('projects');
  const parent = table.column('parenttask');
  const dates = new DateParser(context, ...[due, start, created, completed].map((column) => table.records.map(column)));
  const seen = new Set<string>();

  return table.drafts((record) => {
    // A spreadsheet rounds long ids to 1.2E+15, which is no longer unique.
    const identity = /^[\w-]+(\.0+)?$/.test(id(record)) ? id(record) : undefined;
    if (identity && seen.has(identity))
      return { title: name(record), skip: msg('An earlier row has the same Task ID.') };
    if (identity) seen.add(identity);
    const level = parsePriority(priority(record));
    const minutes = parseEstimate(estimate(record));
    const [project, ...otherProjects] = listIn(projects(record));
    return {
      title: name(record),
      identity,
      refs: [id(record)],
      parent: parent(record),
      description: notes(record),
      status: completed(record) ? 'Completed' : 'Pending',
      priority: level,
      start: dates.due(withoutMidnight(start(record)), record.row),
      estimate: minutes,
      blockers: [blockers(record)],
      blocks: [blocks(record)],
      due: dates.due(withoutMidnight(due(record)), record.row),
      project,
      section: section(record).replace(defaultSection, ''),
      labels: [...listIn(tags(record)), ...otherProjects],
      assigneeId: email(record) || assignee(record),
      ...dates.history(created(record), completed(record), record.row),
      lost: presentParts([
        [msg('the priority {text}', { text: quoted(priority(record)) }), !level && priority(record)],
        [msg('the estimate {text}', { text: quoted(estimate(record)) }), !minutes && estimate(record)],
      ]),
    };
  });
}

export const asana: TableFormat = {
  format: 'asana-csv',
  match: hasAll('taskid', 'name', 'completedat'),
  ignored: /^lastmodified$/,
  read,
};
