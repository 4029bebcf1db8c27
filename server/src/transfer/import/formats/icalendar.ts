import ICAL from 'ical.js';
import { z } from 'zod';
import { isDay } from '../../../../../core/src/dates/days.ts';
import type { Priority, Status } from '../../../../../core/src/tasks/values.ts';
import { productId } from '../../own-formats.ts';
import { type Draft, nonEmptyKeys, type ParseResult, type ReadContext, skipped, unreadable } from '../draft.ts';
import { CalendarTimes, parseBlock, splitCalendar, textOf, valuesOf } from '../files/calendar.ts';
import { quoted } from '../warnings.ts';

const Uid = z.uuid().toLowerCase();

function priorityOf(level: number): Priority | undefined {
  if (level > 5) return 'Low';
  return level >= 1 && level < 5 ? 'High' : undefined;
}

function statusOf(todo: ICAL.Component): Status {
  const status = textOf(todo, 'status').trim().toUpperCase();
  const looksDone = todo.hasProperty('completed') || textOf(todo, 'percent-complete') === '100';
  if (status === 'COMPLETED' || (!status && looksDone)) return 'Completed';
  return status === 'IN-PROCESS' ? 'InProgress' : 'Pending';
}

function relatedTo(todo: ICAL.Component, type: RegExp): string[] {
  const links = todo
    .getAllProperties('related-to')
    .filter((link) => type.test(link.getFirstParameter('reltype') ?? ''));
  return links.map((link) => String(link.getFirstValue()));
}

/** Apple's apps give every dated task a DTSTART that equals its DUE, which is no start. */
function startOf(todo: ICAL.Component, due: string | undefined, row: number, times: CalendarTimes): string | undefined {
  const start = times.read(todo.getFirstProperty('dtstart'), row, 'due');
  return textOf(todo, 'x-remit-start') || (start === due ? undefined : start);
}

function dueOf(todo: ICAL.Component, row: number, times: CalendarTimes): string | undefined {
  if (todo.hasProperty('due')) return times.read(todo.getFirstProperty('due'), row, 'due');
  if (!todo.hasProperty('duration') && !todo.hasProperty('rrule')) return undefined;
  const start = times.read(todo.getFirstProperty('dtstart'), row, 'due');
  if (!start) return undefined;
  const seconds = secondsIn(textOf(todo, 'duration')) || 0;
  return new Date(Date.parse(start) + seconds * 1000).toISOString().slice(0, start.length);
}

/** NaN for an invalid duration, so that the rest of the task is still imported. */
function secondsIn(duration: string): number {
  try {
    return ICAL.Duration.fromString(duration).toSeconds();
  } catch {
    return Number.NaN;
  }
}

/** Minutes before it is due, for each alarm. On a whole day Remit counts from 09:00. */
function remindersOf(todo: ICAL.Component, due: string, row: number, times: CalendarTimes): number[] {
  const triggers = todo.getAllSubcomponents('valarm').flatMap((alarm) => alarm.getAllProperties('trigger'));
  const isAllDay = isDay(due);
  const start = triggers.length > 0 && times.read(todo.getFirstProperty('dtstart'), row, 'due');
  const span = start ? (Date.parse(due) - Date.parse(start)) / 60_000 : 0;
  return triggers.map((trigger) => {
    const value = String(trigger.toJSON()[3]);
    const countsFromDue = /^end$/i.test(trigger.getFirstParameter('related') ?? '');
    if (value.includes('P')) return (countsFromDue ? 0 : span) - secondsIn(value) / 60 + (isAllDay ? 9 * 60 : 0);
    return isAllDay ? 0 : (Date.parse(due) - Date.parse(times.read(trigger, row, 'instant') ?? due)) / 60_000;
  });
}

function toDraft(todo: ICAL.Component, row: number, times: CalendarTimes): Draft {
  const due = dueOf(todo, row, times);
  const [reminder, ...otherReminders] = due ? remindersOf(todo, due, row, times) : [];
  const isUsable = reminder !== undefined && reminder >= 0 && reminder <= 525_600;
  const sortOrder = textOf(todo, 'x-apple-sort-order');
  return {
    row,
    title: textOf(todo, 'summary'),
    identity: textOf(todo, 'uid'),
    refs: [textOf(todo, 'uid')],
    parent: relatedTo(todo, /^(parent)?$/i)[0],
    blockers: relatedTo(todo, /^depends-on$/i),
    blocks: relatedTo(todo, /^finishtostart$/i),
    position: sortOrder ? Number(sortOrder) : textOf(todo, 'x-remit-position') || undefined,
    description: [textOf(todo, 'description'), textOf(todo, 'url')].filter(Boolean).join('\n\n'),
    status: statusOf(todo),
    priority: priorityOf(Number(textOf(todo, 'priority'))),
    start: startOf(todo, due, row, times),
    due,
    estimate: Math.round(secondsIn(textOf(todo, 'estimated-duration')) / 60) || undefined,
    repeat: todo.getFirstPropertyValue('rrule')?.toString(),
    repeatAfterCompletion: textOf(todo, 'x-remit-after-completion') === 'TRUE',
    repeatStart: textOf(todo, 'x-remit-repeat-start'),
    timeZone: times.zoneOf(todo.getFirstProperty('due') ?? todo.getFirstProperty('dtstart')),
    remindBefore: isUsable ? Math.round(reminder) : undefined,
    project: textOf(todo, 'x-remit-project'),
    section: textOf(todo, 'x-remit-section'),
    labels: valuesOf(todo, 'categories'),
    createdAt: times.read(todo.getFirstProperty('created'), row, 'instant'),
    completedAt: times.read(todo.getFirstProperty('completed'), row, 'instant'),
    comments: valuesOf(todo, 'comment').map((text) => ({ text })),
    lost: nonEmptyKeys({
      'a reminder': otherReminders.length > 0 || (!isUsable && todo.getFirstSubcomponent('valarm')),
      'the location': textOf(todo, 'location') || todo.hasProperty('geo'),
      attachments: todo.hasProperty('attach'),
      attendees: todo.hasProperty('attendee'),
      'exceptions to the repeat': todo.hasProperty('exdate') || todo.hasProperty('rdate'),
    }),
  };
}

export function readCalendar(text: string, context: ReadContext): ParseResult {
  const calendar = splitCalendar(text);
  const todos = calendar.blocks.filter(({ name }) => name === 'VTODO');
  const hasEvents = calendar.blocks.some(({ name }) => name === 'VEVENT' || name === 'VJOURNAL');
  if (todos.length === 0) throw unreadable(`The calendar holds no to-dos${hasEvents ? ', only events' : ''}.`);
  if (hasEvents) context.warn("Not kept: the calendar's events and journal entries.");
  const head = parseBlock('VCALENDAR', calendar.head.join('\r\n')) ?? new ICAL.Component('vcalendar');
  const isOurs = textOf(head, 'prodid') === productId;
  const listName = isOurs ? '' : textOf(head, 'x-wr-calname');
  const times = new CalendarTimes(calendar, context);

  function read(block: string, row: number): Draft {
    const todo = parseBlock('VTODO', block, (line) => context.warn(`Not kept: the line ${quoted(line)}.`, row));
    if (!todo) return skipped(row, 'It is not a valid to-do.');
    if (todo.hasProperty('recurrence-id')) return skipped(row, 'It is one occurrence of a repeating task.');
    if (textOf(todo, 'status').toUpperCase() === 'CANCELLED') return skipped(row, 'It was cancelled.');
    try {
      const draft = toDraft(todo, row, times);
      return {
        ...draft,
        project: draft.project || listName,
        uid: isOurs ? Uid.safeParse(draft.identity).data : undefined,
      };
    } catch (error) {
      // ical.js parses a rule lazily, so it can throw here.
      return skipped(row, `It is not a valid to-do: ${quoted((error as Error).message)}.`);
    }
  }

  return { format: 'ical-vtodo', drafts: todos.values().map((block, index) => read(block.text, index + 1)) };
}
