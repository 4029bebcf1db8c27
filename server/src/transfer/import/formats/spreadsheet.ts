import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Status } from '../../../../../core/src/tasks/values.ts';
import { checklistText, paragraphs } from '../checklist.ts';
import { DateParser, isNoDate, scheduleReader, withoutMidnight } from '../date-parser.ts';
import { type Draft, presentParts, type ReadContext } from '../draft.ts';
import { isTicked, parseEstimate, parsePriority, parseStatus } from '../keywords.ts';
import type { TableMapping } from '../mapping.ts';
import { keyOf, listIn, type Table } from '../table.ts';
import type { TableFormat } from '../table-format.ts';
import { quoted } from '../warnings.ts';
import { headers } from './spreadsheet-headers.ts';

/** Timetables and logs have a start and a duration too, so those are no sign of a task list. */
const knownKeys = new Set(Object.values(headers).flat()).difference(
  new Set([...headers.start, ...headers.estimate, ...headers.section]),
);

const NamedChecklists = z.record(z.string(), z.array(z.string()));
/** ClickUp numbers its priorities from 1. */
const clickUpPriorities = ['', 'urgent', 'high', 'normal', 'low'];

function match(header: ReadonlySet<string>): number {
  const known = header.intersection(knownKeys);
  if (headers.title.some((key) => header.has(key))) return known.size;
  const isAboutTasks = known.difference(new Set(headers.id)).size > 1 || header.size === 1;
  return isAboutTasks && headers.vagueTitle.some((key) => header.has(key)) ? known.size : 0;
}

function statusFromTicks(done: string, percent: string, completedAt: string | undefined): Status | undefined {
  if (isTicked(done) || parseStatus(done) === 'Completed' || isTicked(percent) || completedAt) return 'Completed';
  return Number.parseFloat(percent.replace(',', '.')) > 0 ? 'InProgress' : undefined;
}

/** Planner writes `a;b`, and in another column how many are done, but not which. ClickUp writes JSON. */
function checklistsIn(cell: string, checked: string): string[] {
  const [done, total] = checked.split('/');
  const toText = (name: string, items: string[]): string =>
    checklistText(
      name,
      items.map((text) => ({ text: text.trim(), isDone: done === total })),
    );
  if (!cell.startsWith('{')) return cell ? [toText('', cell.split(/[;\n]/))] : [];
  try {
    return Object.entries(NamedChecklists.parse(JSON.parse(cell))).map(([name, items]) => toText(name, items));
  } catch {
    return [cell];
  }
}

/** A description may be all the title that a table has, or the title may be under a header that is not known. */
function checkTitleColumn(key: string, table: Table, context: ReadContext, mapping: TableMapping): void {
  const hasUnknownColumn = table.names.some((name) => !knownKeys.has(keyOf(name)));
  if (mapping.isChosen('title') || !key.includes('description') || !hasUnknownColumn) return;
  const name = quoted(table.nameOf(key) ?? '');
  mapping.ask(msg('Does the column {name} hold the titles?', { name }));
  context.warn(msg('No column is headed as the title; {name} was a guess.', { name }));
}

function read(table: Table, context: ReadContext, mapping: TableMapping): Iterable<Draft> {
  const titleKey = mapping.keyFor('title', [...headers.title, ...headers.vagueTitle]);
  const title = table.column(titleKey ?? '');
  const checklist = table.column(...headers.checklist);
  const checked = table.column(...headers.checked);
  const cancelled = table.column(...headers.cancelled);
  const isClickUp = table.firstOf('spacename', 'duedatetext') !== undefined;
  const description = mapping.column('description', headers.description);
  const due = mapping.column('due', headers.due);
  const start = mapping.column('start', headers.start);
  const estimate = mapping.column('estimate', headers.estimate);
  const section = mapping.column('section', headers.section);
  const blockers = table.column(...headers.blockers);
  const time = table.column(...headers.time);
  const status = mapping.column('status', headers.status);
  const done = table.column(...headers.done);
  const percent = table.column(...headers.percent);
  const priority = mapping.column('priority', headers.priority);
  const project = mapping.column('project', headers.project);
  const labels = mapping.column('labels', headers.labels);
  const repeat = mapping.column('repeat', headers.repeat);
  const id = table.column(...headers.id);
  const parent = table.column(...headers.parent);
  const assignee = mapping.column('assignee', headers.assignee);
  const created = table.column(...headers.created);
  const completed = table.column(...headers.completed);
  const comment = table.column(...headers.comment);
  if (titleKey === undefined) return [];
  checkTitleColumn(titleKey, table, context, mapping);
  const dates = new DateParser(
    context,
    table.records.map(due),
    // Outside the due column, 3/15 may be a score.
    table.records.flatMap((record) => record.cells.filter((cell) => cell.length > 5)),
  );
  const readSchedule = scheduleReader(dates, context);

  return table.drafts((record) => {
    const { row } = record;
    const isFooter = record === table.records.at(-1) && /^(grand )?(total|sum|summe)s?:?$/i.test(title(record));
    if (isFooter) return { title: title(record), skip: msg('It is a total, not a task.') };
    const isClock = /^\d\d?(:\d\d| ?[ap]m)/i.test(time(record)) && !isNoDate(due(record));
    const day = withoutMidnight(due(record));
    const schedule = readSchedule(isClock ? `${day} ${time(record)}` : day, row);
    const series = /^(no|false|never|once|0)$/i.test(repeat(record)) ? {} : readSchedule(repeat(record), row);
    const completedAt = dates.instant(completed(record) || (dates.read(done(record), row) ? done(record) : ''), row);
    const named = isTicked(status(record)) ? 'Completed' : parseStatus(status(record));
    const ticked = statusFromTicks(done(record), percent(record), completedAt);
    const { lost, ...progress } = mapping.status(status(record), ticked === 'Completed' ? ticked : (named ?? ticked));
    if (isTicked(cancelled(record)) || dates.read(cancelled(record), row))
      return { title: '', skip: msg('It is cancelled.') };
    const levelName = priority(record).replace(/^null$/, '');
    const level = parsePriority((isClickUp && clickUpPriorities[Number(levelName)]) || levelName);
    const minutes = parseEstimate(estimate(record));
    return {
      title: title(record),
      identity: JSON.stringify([project, description, due, labels].map((column) => column(record))),
      refs: [id(record)],
      parent: parent(record).replace(/^(0|null)$/, ''),
      description: paragraphs(description(record), ...checklistsIn(checklist(record), checked(record))),
      ...progress,
      priority: level,
      ...(series.repeat ? { ...series, due: schedule.due } : schedule),
      start: dates.due(withoutMidnight(start(record)), row),
      estimate: minutes,
      blockers: [blockers(record)],
      project: project(record),
      section: section(record),
      labels: listIn(labels(record)),
      assigneeId: assignee(record).replace(/^\[(.*)\]$/, '$1'),
      createdAt: dates.instant(created(record), row),
      completedAt,
      comments: [{ text: comment(record).replace(/^\[\]$/, '') }],
      lost: lost.concat(
        presentParts([
          [msg('which items of the checklist are done'), /^([1-9]\d*)\/(?!\1$)/.test(checked(record))],
          [msg('the priority {text}', { text: quoted(levelName) }), !level && levelName],
          [msg('the estimate {text}', { text: quoted(estimate(record)) }), !minutes && estimate(record)],
          [msg('the time'), !isClock && time(record)],
        ]),
      ),
    };
  });
}

export const spreadsheet: TableFormat = {
  format: 'spreadsheet',
  match,
  ignored:
    /^(reminderonoff|private|sensitivity|schedulepriority|totalwork|actualwork|late|(duedate|startdate|datecreated)text)$/,
  isMappable: true,
  read,
};
