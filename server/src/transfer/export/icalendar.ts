import { dayOf, isDay, startOfDay } from '../../../../core/src/dates/days.ts';
import type { PublicTask } from '../../../../core/src/tasks/fields.ts';
import type { ExportedTask } from '../../tasks/service.ts';
import {
  alarmsOf,
  type Component,
  component,
  dueProperty,
  instantProperty,
  type Property,
  ruleProperty,
  textProperty,
  writeCalendar,
} from './calendar.ts';
import type { Writer } from './writer.ts';

export const statuses = { Pending: 'NEEDS-ACTION', InProgress: 'IN-PROCESS', Completed: 'COMPLETED' };
export const priorities = { High: 1, Medium: 5, Low: 9 };

/** DTSTART must be earlier than DUE and of the same type. A start that it cannot hold exactly is written beside it. */
export function startProperties(task: PublicTask): [dtstart?: Property | null, exact?: Property | null] {
  const { start, due, timeZone } = task;
  if (!start) return [];
  const day = dayOf(start, timeZone);
  const inOtherType = isDay(start) ? startOfDay(day, timeZone) : day.toString();
  const written = due && isDay(due) !== isDay(start) ? inOtherType : start;
  const isValid = !due || written.slice(0, 19) < due.slice(0, 19);
  return [
    isValid ? dueProperty('dtstart', written, task) : null,
    isValid && written === start ? null : textProperty('x-remit-start', start),
  ];
}

function toTodo(task: ExportedTask): Component {
  const { due, repeat } = task;
  return component(
    'vtodo',
    [
      textProperty('uid', task.uid),
      instantProperty('dtstamp', task.updatedAt),
      instantProperty('created', task.createdAt),
      textProperty('summary', task.title),
      task.description ? textProperty('description', task.description) : null,
      textProperty('status', statuses[task.status]),
      ['priority', {}, 'integer', priorities[task.priority]],
      ...startProperties(task),
      due ? dueProperty('due', due, task) : null,
      due && repeat ? ruleProperty(repeat, due, task.timeZone) : null,
      task.estimate ? ['estimated-duration', {}, 'unknown', `PT${task.estimate}M`] : null,
      task.completedAt ? instantProperty('completed', task.completedAt) : null,
      task.labels.length > 0 ? textProperty('categories', ...task.labels) : null,
      task.parentUid ? textProperty('related-to', task.parentUid) : null,
      ...task.blockerUids.map((uid): Property => ['related-to', { reltype: 'DEPENDS-ON' }, 'text', uid]),
      textProperty('x-remit-position', task.position),
      task.section ? textProperty('x-remit-section', task.section) : null,
      task.project ? textProperty('x-remit-project', task.project) : null,
      task.repeatStart ? textProperty('x-remit-repeat-start', task.repeatStart) : null,
      task.repeatAfterCompletion ? textProperty('x-remit-after-completion', 'TRUE') : null,
      ...task.comments.map(({ text }) => textProperty('comment', text)),
    ],
    alarmsOf(task, 'END'),
  );
}

export const iCalendar: Writer = {
  mediaType: 'text/calendar',
  extension: 'ics',
  write: (pages, { now }) => writeCalendar(pages, now, (task) => [toTodo(task)]),
};
