import ICAL from 'ical.js';
import { dayOf, dueAt, isDay } from '../../../../core/src/dates/days.ts';
import type { PublicTask } from '../../../../core/src/tasks/fields.ts';
import type { ExportedTask } from '../../tasks/service.ts';
import { productId } from '../own-formats.ts';
import type { Pages } from './writer.ts';

/** iCalendar's JSON form (RFC 7265), which ical.js escapes and folds. */
export type Property = [name: string, parameters: Record<string, string>, type: string, ...values: unknown[]];
export type Component = [name: string, properties: Property[], children: Component[]];

const yearsAhead = 10;

// The library does not count the space that starts a folded line towards the standard's 75 bytes.
ICAL.foldLength = 74;

export function component(
  name: string,
  properties: (Property | null | undefined)[],
  children: Component[] = [],
): Component {
  return [name, properties.filter((property) => !!property), children];
}

/** The format can escape a line feed, and has no way to write any other control character. */
export function textProperty(name: string, ...values: string[]): Property {
  const printable = (value: string): string => value.replaceAll(/\r\n?/g, '\n').replaceAll(/[^\P{Cc}\n\t]/gu, ' ');
  return [name, {}, 'text', ...values.map(printable)];
}

export function instantProperty(name: string, instant: string): Property {
  return [name, {}, 'date-time', `${instant.slice(0, 19)}Z`];
}

/** A series keeps its local time across daylight saving only if it is written in its own zone. */
export function zoneOf({ due, repeat, timeZone }: PublicTask): string | undefined {
  return repeat && due && !isDay(due) && timeZone !== 'UTC' ? timeZone : undefined;
}

export function dueProperty(name: string, due: string, task: PublicTask): Property {
  if (isDay(due)) return [name, {}, 'date', due];
  const tzid = zoneOf(task);
  if (!tzid) return instantProperty(name, due);
  const local = Temporal.Instant.from(due).toZonedDateTimeISO(tzid).toPlainDateTime();
  return [name, { tzid }, 'date-time', local.toString({ smallestUnit: 'second' })];
}

/** UNTIL must match the start's type: a date for a date, and UTC for a time. */
export function ruleProperty(rule: string, due: string, timeZone: string): Property {
  const matched = rule.replace(/(?<=UNTIL=)(\d{8})(T\d{6})?(Z)?/, (until, day: string, time = 'T235959', isUtc) => {
    if (isDay(due)) return day;
    if (isUtc) return until;
    const last = dueAt(dayOf(day, timeZone), Temporal.PlainTime.from(time), timeZone);
    return last.replaceAll(/[-:]|\.\d+/g, '');
  });
  return ICAL.parse.property(`RRULE:${matched}`) as Property;
}

/** Remit counts a whole day's reminder from 09:00, and iCalendar from midnight. */
export function alarmsOf({ due, remindBefore, title }: PublicTask, related: 'START' | 'END'): Component[] {
  if (!due || remindBefore === null) return [];
  const minutes = (isDay(due) ? 9 * 60 : 0) - remindBefore;
  return [
    component('valarm', [
      textProperty('action', 'DISPLAY'),
      textProperty('description', title),
      ['trigger', { related }, 'duration', `${minutes < 0 ? '-' : ''}PT${Math.abs(minutes)}M`],
    ]),
  ];
}

function observance(onset: Temporal.ZonedDateTime, offsetBefore: string): Component {
  const next = onset.getTimeZoneTransition('next');
  const isSummer = next && next.offsetNanoseconds < onset.offsetNanoseconds;
  const localOnset = onset.withTimeZone(offsetBefore).toPlainDateTime().toString({ smallestUnit: 'second' });
  return component(isSummer ? 'daylight' : 'standard', [
    ['dtstart', {}, 'date-time', localOnset],
    ['tzoffsetfrom', {}, 'utc-offset', offsetBefore],
    ['tzoffsetto', {}, 'utc-offset', onset.offset],
  ]);
}

/** The zone's changes of offset from one year to some years after another, for clients that do not know its name. */
export function zoneDefinition(timeZone: string, firstYear: number, year: number): Component {
  let current = new Temporal.PlainDate(firstYear, 1, 1).toZonedDateTime(timeZone);
  const observances = [observance(current, current.offset)];
  let next = current.getTimeZoneTransition('next');
  while (next && next.year <= year + yearsAhead) {
    observances.push(observance(next, current.offset));
    current = next;
    next = current.getTimeZoneTransition('next');
  }
  return component('vtimezone', [textProperty('tzid', timeZone)], observances);
}

export function serialise(part: Component): string {
  return `${ICAL.stringify.component(part, ICAL.design.icalendar)}\r\n`;
}

export async function* writeCalendar(
  pages: Pages,
  now: Temporal.Instant,
  toComponents: (task: ExportedTask) => Component[],
  head: string[] = [],
): AsyncGenerator<string> {
  const definedZones = new Set<string>();
  yield `${['BEGIN:VCALENDAR', 'VERSION:2.0', `PRODID:${productId}`, ...head].join('\r\n')}\r\n`;
  for await (const page of pages) {
    const zones = new Set(page.flatMap((task) => zoneOf(task) ?? [])).difference(definedZones);
    for (const zone of zones) definedZones.add(zone);
    const definitions = [...zones].map((zone) => zoneDefinition(zone, 2000, now.toZonedDateTimeISO(zone).year));
    yield [...definitions, ...page.flatMap(toComponents)].map(serialise).join('');
  }
  yield 'END:VCALENDAR\r\n';
}
