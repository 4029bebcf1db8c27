import type ICAL from 'ical.js';
import { AppError } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Person } from '../../../../core/src/api/rights.ts';
import { dayOf, daysBetween, isAfter, isDay } from '../../../../core/src/dates/days.ts';
import { startRepeat } from '../../../../core/src/dates/repeat.ts';
import { Due, Minutes, RepeatRule } from '../../../../core/src/tasks/values.ts';
import { truncate } from '../../lib/text.ts';
import { type CalendarTimes, textOf, valuesOf } from '../../transfer/import/files/calendar.ts';
import { dueOf, priorityOf, relatedTo, reminderOf, secondsIn, statusOf } from '../../transfer/import/files/todo.ts';
import { ConditionError, invalidCalendar, onlyTodos } from '../errors.ts';
import type { Occurrence, TodoDocument, Values } from './document.ts';
import { type ParsedCalendar, parseCalendar } from './parse.ts';

const maxUidLength = 1000;
/** Only warnings name a row, and they go nowhere. */
const row = 0;

export interface ReadTodo extends TodoDocument {
  uid: string;
  /** The zone that its dates are written in. */
  timeZone: string;
  /** Apple's apps give every dated to-do such a start, since they cannot show a real one. */
  startsWhenDue: boolean;
  isFromApple: boolean;
  history: { createdAt?: string; completedAt?: string };
}

function isDone(todo: ICAL.Component): boolean {
  return statusOf(todo) === 'Completed' || textOf(todo, 'status').toUpperCase() === 'CANCELLED';
}

function dateOf(todo: ICAL.Component, name: string, times: CalendarTimes): string | null {
  if (!todo.hasProperty(name)) return null;
  const date = times.read(todo.getFirstProperty(name), row, 'due');
  if (!date) throw invalidCalendar(`its ${name.toUpperCase()} is not a date`);
  return Due.safeParse(date).data ?? null;
}

/** A rule that Remit cannot follow, such as an hourly one, is left to the app. */
function repeatOf(todo: ICAL.Component, due: string | null, timeZone: string): string | null {
  const rule = RepeatRule.safeParse(todo.getFirstPropertyValue('rrule')?.toString()).data;
  if (!rule) return null;
  try {
    return startRepeat({ rule, due, timeZone, afterCompletion: false, now: Temporal.Now.instant() }).repeat.rule;
  } catch (error) {
    if (error instanceof AppError) return null;
    throw error;
  }
}

/** For each alarm. One for a place has a made-up time, and one after the due time is beyond Remit. */
function remindersOf(todo: ICAL.Component, due: string, times: CalendarTimes): (number | undefined)[] {
  return todo.getAllSubcomponents('valarm').map((alarm) => {
    const trigger = alarm.getFirstProperty('trigger');
    const isTimed = !alarm.hasProperty('x-apple-proximity') && !alarm.hasProperty('proximity');
    if (!trigger || !isTimed || textOf(alarm, 'action') === 'NONE') return undefined;
    return Minutes.safeParse(Math.round(reminderOf(trigger, todo, due, row, times))).data;
  });
}

/** Text that is too long for a task is cut there, and stays whole in the document. */
function textsOf(todo: ICAL.Component): Pick<Values, 'title' | 'description' | 'labels'> {
  const labels = valuesOf(todo, 'categories').map((label) => truncate(label.trim(), limits.nameLength).trim());
  return {
    title: truncate(textOf(todo, 'summary').trim(), limits.titleLength).trim() || '…',
    description: truncate(textOf(todo, 'description'), limits.descriptionLength),
    labels: labels.filter(Boolean).slice(0, limits.labelsPerTask),
  };
}

function timeZoneOf(todo: ICAL.Component, times: CalendarTimes, person: Person): string {
  const date = todo.getFirstProperty('due') ?? todo.getFirstProperty('dtstart');
  const repeatsInUtc = todo.hasProperty('rrule') && String(date?.toJSON()[3]).endsWith('Z');
  return times.zoneOf(date) ?? (repeatsInUtc ? 'UTC' : person.timeZone);
}

function todosOf(calendar: ICAL.Component): { todos: ICAL.Component[]; main: ICAL.Component; uid: string } {
  const todos = calendar.getAllSubcomponents('vtodo');
  if (['vevent', 'vjournal', 'vfreebusy'].some((name) => calendar.getFirstSubcomponent(name))) throw onlyTodos();
  const [main = todos[0], otherMain] = todos.filter((todo) => !todo.hasProperty('recurrence-id'));
  if (!main) throw invalidCalendar('it holds no VTODO');
  const uid = textOf(main, 'uid');
  if (!uid || uid.length > maxUidLength) throw invalidCalendar(`it needs a UID of 1 to ${maxUidLength} characters`);
  if (otherMain || todos.some((todo) => textOf(todo, 'uid') !== uid)) {
    const message = 'A file holds one to-do, and any occurrences of it.';
    throw new ConditionError('invalid', 'InvalidCalendar', '<c:valid-calendar-object-resource/>', message);
  }
  return { todos, main, uid };
}

function read(text: string, { calendar, times }: ParsedCalendar, person: Person): ReadTodo {
  const { todos, main, uid } = todosOf(calendar);
  const timeZone = timeZoneOf(main, times, person);
  const start = dateOf(main, 'dtstart', times);
  const due = dateOf(main, 'due', times) ?? Due.safeParse(dueOf(main, row, times)).data ?? null;
  const reminders = due ? remindersOf(main, due, times) : [];
  const reminderIndex = reminders.findIndex((minutes) => minutes !== undefined);
  const instantOf = (name: string): string | undefined => {
    const instant = Due.safeParse(times.read(main.getFirstProperty(name), row, 'instant')).data;
    return instant && !isDay(instant) && Date.parse(instant) <= Date.now() ? instant : undefined;
  };

  /** A RECURRENCE-ID names an occurrence by its start. */
  function occurrenceOf(todo: ICAL.Component): Occurrence {
    const id = dateOf(todo, 'recurrence-id', times);
    if (!id) throw invalidCalendar('a RECURRENCE-ID is out of range');
    const days = start && due ? daysBetween(start, due, timeZone) : 0;
    return { day: dayOf(id, timeZone).add({ days }).toString(), isDone: isDone(todo) };
  }

  return {
    text,
    uid,
    timeZone,
    values: {
      ...textsOf(main),
      status: isDone(main) ? 'Completed' : statusOf(main),
      priority: priorityOf(Number(textOf(main, 'priority'))) ?? 'Medium',
      start: start && due && (start === due || isAfter(start, due, timeZone)) ? null : start,
      due,
      repeat: repeatOf(main, due, timeZone),
      estimate: Minutes.safeParse(Math.round(secondsIn(textOf(main, 'estimated-duration')) / 60)).data ?? null,
      remindBefore: reminders[reminderIndex] ?? null,
    },
    parentUid: relatedTo(main, /^(parent)?$/i)[0] || null,
    reminderIndex,
    occurrences: todos.map((todo) => (todo === main ? null : occurrenceOf(todo))),
    startsWhenDue: start !== null && start === due,
    isFromApple: textOf(calendar, 'prodid').startsWith('-//Apple Inc.//'),
    history: { createdAt: instantOf('created'), completedAt: instantOf('completed') },
  };
}

export function readTodo(text: string, person: Person): ReadTodo {
  try {
    return read(text, parseCalendar(text, person), person);
  } catch (error) {
    if (error instanceof AppError) throw error;
    // ical.js reads values lazily, and throws plain errors.
    throw invalidCalendar((error as Error).message.slice(0, 200));
  }
}
