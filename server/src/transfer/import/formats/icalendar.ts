import ICAL from 'ical.js';
import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { productId } from '../../own-formats.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext, skipped, unreadable } from '../draft.ts';
import { CalendarTimes, parseBlock, splitCalendar, textOf, valuesOf } from '../files/calendar.ts';
import { dueOf, priorityOf, relatedTo, reminderOf, secondsIn, statusOf } from '../files/todo.ts';
import { quoted } from '../warnings.ts';

const Uid = z.uuid().toLowerCase();

/** Apple's apps give every dated task a DTSTART that equals its DUE, which is no start. */
function startOf(todo: ICAL.Component, due: string | undefined, row: number, times: CalendarTimes): string | undefined {
  const start = times.read(todo.getFirstProperty('dtstart'), row, 'due');
  return textOf(todo, 'x-remit-start') || (start === due ? undefined : start);
}

function toDraft(todo: ICAL.Component, row: number, times: CalendarTimes): Draft {
  const due = dueOf(todo, row, times);
  const triggers = todo.getAllSubcomponents('valarm').flatMap((alarm) => alarm.getAllProperties('trigger'));
  const [reminder, ...otherReminders] = due
    ? triggers.map((trigger) => reminderOf(trigger, todo, due, row, times))
    : [];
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
    lost: presentParts([
      [msg('a reminder'), otherReminders.length > 0 || (!isUsable && todo.getFirstSubcomponent('valarm'))],
      [msg('the location'), textOf(todo, 'location') || todo.hasProperty('geo')],
      [msg('attachments'), todo.hasProperty('attach')],
      [msg('attendees'), todo.hasProperty('attendee')],
      [msg('exceptions to the repeat'), todo.hasProperty('exdate') || todo.hasProperty('rdate')],
    ]),
  };
}

export function readCalendar(text: string, context: ReadContext): ParseResult {
  const calendar = splitCalendar(text);
  const todos = calendar.blocks.filter(({ name }) => name === 'VTODO');
  const hasEvents = calendar.blocks.some(({ name }) => name === 'VEVENT' || name === 'VJOURNAL');
  if (todos.length === 0)
    throw unreadable(
      hasEvents ? msg('The calendar holds no to-dos, only events.') : msg('The calendar holds no to-dos.'),
    );
  if (hasEvents) context.warn(msg("Not kept: the calendar's events and journal entries."));
  const head = parseBlock('VCALENDAR', calendar.head.join('\r\n')) ?? new ICAL.Component('vcalendar');
  const isOurs = textOf(head, 'prodid') === productId;
  const listName = isOurs ? '' : textOf(head, 'x-wr-calname');
  const times = new CalendarTimes(calendar, context);

  function read(block: string, row: number): Draft {
    const todo = parseBlock('VTODO', block, (line) =>
      context.warn(msg('Not kept: the line {text}.', { text: quoted(line) }), row),
    );
    if (!todo) return skipped(row, msg('It is not a valid to-do.'));
    if (todo.hasProperty('recurrence-id')) return skipped(row, msg('It is one occurrence of a repeating task.'));
    if (textOf(todo, 'status').toUpperCase() === 'CANCELLED') return skipped(row, msg('It was cancelled.'));
    try {
      const draft = toDraft(todo, row, times);
      return {
        ...draft,
        project: draft.project || listName,
        uid: isOurs ? Uid.safeParse(draft.identity).data : undefined,
      };
    } catch (error) {
      // ical.js parses a rule lazily, so it can throw here.
      return skipped(row, msg('It is not a valid to-do: {text}.', { text: quoted((error as Error).message) }));
    }
  }

  return { format: 'ical-vtodo', drafts: todos.values().map((block, index) => read(block.text, index + 1)) };
}
