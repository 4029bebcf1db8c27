import { DateParser } from '../date-parser.ts';
import { type Draft, nonEmptyKeys, type ReadContext } from '../draft.ts';
import { parseEstimate, parsePriority, parseStatus } from '../keywords.ts';
import { hasAll, numberIn, type Table, type TableFormat } from '../table.ts';
import { quoted } from '../warnings.ts';

/** A comment's cell is `date;author;text`. */
function toComment(cell: string, row: number, dates: DateParser): { text: string; createdAt?: string } {
  const [, date = '', text = ''] = /^([^;\n]*);[^;\n]*;(.*)$/s.exec(cell) ?? [];
  return dates.read(date, row) ? { text, createdAt: dates.instant(date, row) } : { text: cell };
}

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const summary = table.column('summary');
  const key = table.column('issuekey', 'workitemkey', 'key');
  const id = table.column('issueid', 'workitemid');
  const parent = table.column('parentid', 'parent', 'parentkey');
  const epic = table.column('customfieldepiclink', 'epiclink');
  const description = table.column('description');
  const status = table.column('status');
  const category = table.column('statuscategory');
  const resolution = table.column('resolution');
  const priority = table.column('priority');
  const project = table.column('projectname', 'project', 'projectkey');
  const assignee = table.column('assignee');
  const due = table.column('duedate', 'due');
  const start = table.column('startdate', 'customfieldstartdate');
  const estimate = table.column('originalestimate');
  const blockers = table.repeated('inwardissuelinkblocks');
  const blocks = table.repeated('outwardissuelinkblocks');
  const created = table.column('created');
  const resolved = table.column('resolved');
  const labels = table.repeated('labels');
  const comments = table.repeated('comment');
  const dates = new DateParser(context, ...[due, start, created, resolved].map((column) => table.records.map(column)));

  return table.drafts((record) => {
    const { row } = record;
    // Status names vary by project, so prefer the category and the resolution.
    const isResolved = resolved(record) !== '' || !/^(|unresolved)$/i.test(resolution(record));
    const state = parseStatus(category(record)) ?? (isResolved ? 'Completed' : parseStatus(status(record)));
    const level = parsePriority(priority(record));
    return {
      title: summary(record),
      identity: key(record) || id(record),
      refs: [id(record), key(record)],
      parent: parent(record) || epic(record),
      description: description(record),
      status: state,
      priority: level,
      start: dates.day(start(record), row),
      // Jira counts in seconds.
      estimate: Math.round(numberIn(estimate(record)) / 60) || parseEstimate(estimate(record)),
      blockers: blockers(record),
      blocks: blocks(record),
      due: dates.day(due(record), row),
      project: project(record),
      labels: labels(record).flatMap((cell) => cell.split(/[\s,]+/)),
      assigneeId: assignee(record).replace(/^Unassigned$/, ''),
      ...dates.history(created(record), resolved(record), row),
      comments: comments(record).map((cell) => toComment(cell, row, dates)),
      lost: nonEmptyKeys({
        [`the status ${quoted(status(record))}`]: !state && status(record),
        [`the priority ${quoted(priority(record))}`]: !level && priority(record),
      }),
    };
  });
}

export const jira: TableFormat = {
  format: 'jira-csv',
  match: (header) =>
    Math.max(...['issuekey', 'issueid', 'issuetype', 'workitemkey'].map((key) => hasAll('summary', key)(header))),
  ignored: /^(project.*|parent.*|.*id|updated|lastviewed|votes|watchers|creator|statuscategorychanged|.*rank)$/,
  read,
};
