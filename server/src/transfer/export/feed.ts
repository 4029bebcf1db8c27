import { dayOf, dueAt, isDay } from '../../../../core/src/dates/days.ts';
import { nextDue } from '../../../../core/src/dates/repeat.ts';
import { taskUrl } from '../../notifications/format.ts';
import type { ExportedTask } from '../../tasks/service.ts';
import {
  alarmsOf,
  type Component,
  component,
  dueProperty,
  instantProperty,
  ruleProperty,
  textProperty,
  writeCalendar,
} from './calendar.ts';
import type { Pages } from './writer.ts';

const head = ['X-WR-CALNAME:Remit', 'REFRESH-INTERVAL;VALUE=DURATION:PT1H', 'X-PUBLISHED-TTL:PT1H'];
const eventMs = 30 * 60_000;

function endOf(due: string): string {
  if (!isDay(due)) return new Date(Date.parse(due) + eventMs).toISOString();
  return Temporal.PlainDate.from(due).add({ days: 1 }).toString();
}

/** Calendars skip months that lack the day, where Remit clamps. "The last of the 28th to the 31st" expresses that. */
function withMonthEnds(rule: string, start: Temporal.PlainDate): string {
  const [, named] = /BYMONTHDAY=(\d+)(?=;|$)/.exec(rule) ?? [];
  const day = Number(named ?? start.day);
  const otherParts = rule
    .replace(/;$/, '')
    .split(';')
    .filter((part) => part !== `BYMONTHDAY=${named}`);
  const isMonthly = rule.includes('FREQ=MONTHLY');
  const isLeapDay = rule.includes('FREQ=YEARLY') && !named && start.month === 2;
  if (day <= 28 || !(isMonthly || isLeapDay) || otherParts.some((part) => part.startsWith('BY'))) return rule;
  const days = [28, 29, 30, 31].filter((candidate) => candidate <= day);
  return [...otherParts, ...(isLeapDay ? ['BYMONTH=2'] : []), `BYMONTHDAY=${days}`, 'BYSETPOS=-1'].join(';');
}

/** Calendars expand a rule from DTSTART, so it is exported only if the due date falls on the series. */
function exportableRule(task: ExportedTask, due: string): string | null {
  const { repeat: rule, repeatAfterCompletion: afterCompletion, repeatStart: start, timeZone } = task;
  if (!rule || !start || afterCompletion) return null;
  const [firstDay, day] = [Temporal.PlainDate.from(start), dayOf(due, timeZone)];
  const time = isDay(start) ? null : Temporal.PlainTime.from(start);
  const isFirst = dueAt(firstDay, time, timeZone).slice(0, 19) === due.slice(0, 19);
  if (isFirst) return withMonthEnds(rule, firstDay);
  if (rule.includes('COUNT=')) return null;
  const dayBefore = day.subtract({ days: 1 });
  const then = dayBefore.toZonedDateTime(timeZone).toInstant();
  const expected = nextDue({ rule, start, timeZone, afterCompletion }, dayBefore.toString(), then);
  return expected?.due === due ? withMonthEnds(rule, firstDay) : null;
}

/** Where the series goes on after a date that was moved off it. */
function laterDue(task: ExportedTask, due: string): string | undefined {
  const { repeat: rule, repeatAfterCompletion: afterCompletion, repeatStart: start, timeZone } = task;
  if (!rule || !start || afterCompletion) return undefined;
  const then = dayOf(due, timeZone).toZonedDateTime(timeZone).toInstant();
  return nextDue({ rule, start, timeZone, afterCompletion }, due, then)?.due;
}

/** A moved date is an event of its own, and the rest of its series a second one. */
function toEvents(task: ExportedTask, publicUrl: string): Component[] {
  const { due } = task;
  if (!due) return [];
  // The uid alone is not enough: one file may have been imported into two spaces.
  const uid = `${task.id}-${task.uid}`;
  const rule = exportableRule(task, due);
  const event = toEvent(task, { uid, due, rule }, publicUrl);
  const later = rule ? undefined : laterDue(task, due);
  const laterRule = later && exportableRule(task, later);
  return laterRule ? [event, toEvent(task, { uid: `${uid}-later`, due: later, rule: laterRule }, publicUrl)] : [event];
}

function toEvent(
  task: ExportedTask,
  { uid, due, rule }: { uid: string; due: string; rule: string | null },
  publicUrl: string,
): Component {
  return component(
    'vevent',
    [
      textProperty('uid', uid),
      instantProperty('dtstamp', task.updatedAt),
      ['sequence', {}, 'integer', task.version],
      textProperty('summary', task.title),
      task.description ? textProperty('description', task.description) : null,
      dueProperty('dtstart', due, task),
      dueProperty('dtend', endOf(due), task),
      rule ? ruleProperty(rule, due, task.timeZone) : null,
      textProperty('transp', 'TRANSPARENT'),
      ['url', {}, 'uri', taskUrl(publicUrl, task.id)],
    ],
    alarmsOf({ ...task, due }, 'START'),
  );
}

/** Events rather than to-dos, which Google Calendar and Outlook leave out of a subscription. */
export function writeFeed(pages: Pages, publicUrl: string): AsyncIterable<string> {
  return writeCalendar(pages, Temporal.Now.instant(), (task) => toEvents(task, publicUrl), head);
}
