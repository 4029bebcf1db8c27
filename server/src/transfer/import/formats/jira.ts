import { msg } from '../../../../../core/src/i18n/message.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, presentParts, type ReadContext } from '../draft.ts';
import { parseEstimate, parsePriority, parseStatus } from '../keywords.ts';
import type { TableMapping } from '../mapping.ts';
import { numberIn, type Table } from '../table.ts';
import type { TableFormat } from '../table-format.ts';
import { quoted } from '../warnings.ts';
import { englishKeys } from './jira-headers.ts';

/** "Unresolved" has many translations, so any resolution that starts with a negation leaves the answer to the status. */
const unresolved = /^(?:$|un(?:res|gel|erl)|onop|(?:nicht|non|no|sin|não|sem|niet) )/i;

/** A comment's cell is `date;author;text`. */
function toComment(cell: string, row: number, dates: DateParser): { text: string; createdAt?: string } {
  const [, date = '', text = ''] = /^([^;\n]*);[^;\n]*;(.*)$/s.exec(cell) ?? [];
  return dates.read(date, row) ? { text, createdAt: dates.instant(date, row) } : { text: cell };
}

function read(table: Table, context: ReadContext, mapping: TableMapping): Iterable<Draft> {
  const summary = mapping.column('title', ['summary']);
  const key = table.column('issuekey', 'workitemkey', 'key');
  const id = table.column('issueid', 'workitemid');
  const parent = table.column('parentid', 'parent', 'parentkey');
  const epic = table.column('customfieldepiclink', 'epiclink');
  const description = mapping.column('description', ['description']);
  const status = mapping.column('status', ['status']);
  const category = table.column('statuscategory');
  const resolution = table.column('resolution');
  const priority = mapping.column('priority', ['priority']);
  const project = mapping.column('project', ['projectname', 'project', 'projectkey']);
  const assignee = mapping.column('assignee', ['assignee']);
  const due = mapping.column('due', ['duedate', 'due']);
  const start = mapping.column('start', ['startdate', 'customfieldstartdate']);
  const estimate = mapping.column('estimate', ['originalestimate']);
  const blockers = table.repeated('inwardissuelinkblocks');
  const blocks = table.repeated('outwardissuelinkblocks');
  const created = table.column('created');
  const resolved = table.column('resolved');
  const labels = table.repeated(mapping.keyFor('labels', ['labels']));
  const comments = table.repeated('comment');
  const dates = new DateParser(context, ...[due, start, created, resolved].map((column) => table.records.map(column)));

  if (!mapping.hasTitle) return [];
  return table.drafts((record) => {
    const { row } = record;
    // Status names vary by project, so prefer the category and the resolution.
    const isResolved = resolved(record) !== '' || !unresolved.test(resolution(record));
    const state = parseStatus(category(record)) ?? (isResolved ? 'Completed' : parseStatus(status(record)));
    const { lost, ...progress } = mapping.status(status(record), state);
    const level = parsePriority(priority(record));
    return {
      title: summary(record),
      identity: key(record) || id(record),
      refs: [id(record), key(record)],
      parent: parent(record) || epic(record),
      description: description(record),
      ...progress,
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
      lost: [
        ...lost,
        ...presentParts([[msg('the priority {text}', { text: quoted(priority(record)) }), !level && priority(record)]]),
      ],
    };
  });
}

export const jira: TableFormat = {
  format: 'jira-csv',
  match(header) {
    const keys = new Set(header.values().map((key) => englishKeys.get(key) ?? key));
    const hasIssues = ['issuekey', 'issueid', 'issuetype', 'workitemkey'].some((key) => keys.has(key));
    return hasIssues && keys.has('summary') ? header.size : 0;
  },
  aliases: englishKeys,
  isMappable: true,
  ignored: /^(project.*|parent.*|.*id|updated|lastviewed|votes|watchers|creator|statuscategorychanged|.*rank)$/,
  read,
};
