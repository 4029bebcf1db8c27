import type { Status } from '../../../../../core/src/tasks/values.ts';
import { DateParser, isNoDate, scheduleReader, withoutMidnight } from '../date-parser.ts';
import { type Draft, nonEmptyKeys, type ReadContext } from '../draft.ts';
import { isTicked, parseEstimate, parsePriority, parseStatus } from '../keywords.ts';
import { keyOf, listIn, type Table, type TableFormat } from '../table.ts';
import { quoted } from '../warnings.ts';

function keys(names: string): string[] {
  return names.split(', ').map(keyOf);
}

/** What people and apps, Outlook included, call each column. The earlier name wins. */
const headers = {
  title: keys(
    'title, task name, task title, subject, summary, card name, task, to do, action item, tasks, to dos, Titel, ' +
      'Aufgabe, Betreff, Zusammenfassung, titre, tâche, objet, título, tarea, asunto, tarefa, titolo, attività, taak',
  ),
  /** Generic headers, which count as the title only beside another known column. */
  vagueTitle: keys(
    'name, item, item name, action, activity, content, what, nom, nombre, text, task description, description',
  ),
  description: keys(
    'description, task description, card description, notes, note, details, body, task content, content, Beschreibung, ' +
      'Notizen, remarques, descripción, notas, descrição',
  ),
  due: keys(
    'due, due date, due on, due at, due by, date due, deadline, target date, end date, finish date, finish, when, ' +
      'date, fällig, fällig am, Fälligkeit, Fälligkeitsdatum, Datum, échéance, date d’échéance, vencimiento, ' +
      'fecha de vencimiento, fecha límite, fecha, prazo, scadenza',
  ),
  start: keys(
    'start, start date, starts, start on, begin, Beginn, Beginnt am, Startdatum, début, date de début, inicio, fecha de inicio',
  ),
  estimate: keys('estimate, time estimate, estimated time, duration, effort, Aufwand, Dauer, durée, duración'),
  section: keys('section, section name, column, Abschnitt, sección'),
  blockers: keys('blocked by, depends on, dependencies, predecessors, waiting for'),
  time: keys('due time, time, Uhrzeit'),
  status: keys('status, state, progress, statut, état, estado'),
  done: keys('done, completed, complete, is completed, is done, finished, checked, erledigt, terminé, hecho'),
  percent: keys('% complete, percent complete, % done, % erledigt'),
  priority: keys('priority, prio, importance, Priorität, priorité, prioridad, prioridade, priorità'),
  project: keys('project, project name, list, list name, bucket name, folder, Projekt, projet, proyecto, Liste'),
  labels: keys(
    'labels, label, tags, tag, categories, category, Kategorien, Kategorie, catégories, etiquetas, categorías',
  ),
  repeat: keys('repeat, repeats, recurrence, recurring, rrule, frequency, Wiederholung'),
  id: keys('id, task id, key, no, number'),
  parent: keys('parent id, parent task id, parent, parent task, parent issue, parent item, subtask of'),
  assignee: keys('assignee, assigned to, owner, responsible, who'),
  created: keys('created, created at, created on, created date, date created, creation date, erstellt'),
  completed: keys('completed at, completed on, completed date, date completed, completion date, erledigt am'),
  comment: keys('comments, comment'),
};
/** Timetables and logs have a start and a duration too, so those are no sign of a task list. */
const knownKeys = new Set(Object.values(headers).flat()).difference(
  new Set([...headers.start, ...headers.estimate, ...headers.section]),
);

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

function read(table: Table, context: ReadContext): Iterable<Draft> {
  const titleKey = table.firstOf(...headers.title, ...headers.vagueTitle);
  const title = table.column(titleKey ?? '');
  const description = table.column(...headers.description.filter((key) => key !== titleKey));
  const due = table.column(...headers.due);
  const start = table.column(...headers.start);
  const estimate = table.column(...headers.estimate);
  const section = table.column(...headers.section);
  const blockers = table.column(...headers.blockers);
  const time = table.column(...headers.time);
  const status = table.column(...headers.status);
  const done = table.column(...headers.done);
  const percent = table.column(...headers.percent);
  const priority = table.column(...headers.priority);
  const project = table.column(...headers.project);
  const labels = table.column(...headers.labels);
  const repeat = table.column(...headers.repeat);
  const id = table.column(...headers.id);
  const parent = table.column(...headers.parent);
  const assignee = table.column(...headers.assignee);
  const created = table.column(...headers.created);
  const completed = table.column(...headers.completed);
  const comment = table.column(...headers.comment);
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
    if (isFooter) return { title: title(record), skip: 'It is a total, not a task.' };
    const isClock = /^\d\d?(:\d\d| ?[ap]m)/i.test(time(record)) && !isNoDate(due(record));
    const day = withoutMidnight(due(record));
    const schedule = readSchedule(isClock ? `${day} ${time(record)}` : day, row);
    const series = /^(no|false|never|once|0)$/i.test(repeat(record)) ? {} : readSchedule(repeat(record), row);
    const completedAt = dates.instant(completed(record) || (dates.read(done(record), row) ? done(record) : ''), row);
    const named = isTicked(status(record)) ? 'Completed' : parseStatus(status(record));
    const ticked = statusFromTicks(done(record), percent(record), completedAt);
    const level = parsePriority(priority(record));
    const minutes = parseEstimate(estimate(record));
    return {
      title: title(record),
      identity: JSON.stringify([project, description, due, labels].map((column) => column(record))),
      refs: [id(record)],
      parent: parent(record).replace(/^0$/, ''),
      description: description(record),
      status: ticked === 'Completed' ? ticked : (named ?? ticked),
      priority: level,
      ...(series.repeat ? { ...series, due: schedule.due } : schedule),
      start: dates.due(withoutMidnight(start(record)), row),
      estimate: minutes,
      blockers: [blockers(record)],
      project: project(record),
      section: section(record),
      labels: listIn(labels(record)),
      assigneeId: assignee(record),
      createdAt: dates.instant(created(record), row),
      completedAt,
      comments: [{ text: comment(record) }],
      lost: nonEmptyKeys({
        [`the status ${quoted(status(record))}`]: !named && status(record),
        [`the priority ${quoted(priority(record))}`]: !level && priority(record),
        [`the estimate ${quoted(estimate(record))}`]: !minutes && estimate(record),
        'the time': !isClock && time(record),
      }),
    };
  });
}

export const spreadsheet: TableFormat = {
  format: 'spreadsheet',
  match,
  ignored: /^(reminderonoff|private|sensitivity|schedulepriority|totalwork|actualwork)$/,
  read,
};
