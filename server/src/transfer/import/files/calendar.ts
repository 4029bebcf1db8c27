import ICAL from 'ical.js';
import { limits } from '../../../../../core/src/api/limits.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { DateParser } from '../date-parser.ts';
import { type ReadContext, tooManyTasks } from '../draft.ts';
import { quoted } from '../warnings.ts';
import { linesOf } from './decode.ts';

const maxZones = 1000;
const blockNames = new Set(['VTODO', 'VEVENT', 'VJOURNAL', 'VTIMEZONE']);

/** A calendar split into unparsed components, so that a damaged one does not affect the others. */
export interface CalendarBlocks {
  /** The calendar's own lines, such as its name. */
  head: string[];
  blocks: { name: string; text: string }[];
}

export function splitCalendar(text: string): CalendarBlocks {
  const calendar: CalendarBlocks = { head: [], blocks: [] };
  let open: { name: string; lines: string[] } | undefined;
  function close(): void {
    const count = open && calendar.blocks.push({ name: open.name, text: open.lines.join('\r\n') });
    if (count && count > limits.importTasks + maxZones) throw tooManyTasks();
    open = undefined;
  }

  for (const line of linesOf(text.replaceAll(/(?:\r{0,2}\n|\r)[ \t]/g, ''))) {
    const [, edge, name = ''] = /^(BEGIN|END):(\w+)\s*$/.exec(line.slice(0, 40).toUpperCase()) ?? [];
    if (blockNames.has(name) || name === 'VCALENDAR') close();
    if (edge === 'BEGIN' && blockNames.has(name)) open = { name, lines: [] };
    else if (open && line.trim()) open.lines.push(edge ? `${edge}:${name}` : line.trimEnd());
    else if (/^(PRODID|X-WR-CALNAME)[:;]/i.test(line)) calendar.head.push(line);
  }
  close();
  return calendar;
}

function isProperty(line: string): boolean {
  try {
    return !!ICAL.parse.property(line);
  } catch {
    return false;
  }
}

/** Drops unparsable lines and reports each to `onBadLine`. Returns undefined if parsing still fails. */
export function parseBlock(name: string, text: string, onBadLine?: (line: string) => void): ICAL.Component | undefined {
  try {
    return new ICAL.Component(ICAL.parse(`BEGIN:${name}\r\n${text}\r\nEND:${name}`));
  } catch {
    if (!onBadLine) return undefined;
    const { good = [], bad = [] } = Object.groupBy(text.split('\r\n'), (line) => (isProperty(line) ? 'good' : 'bad'));
    for (const line of bad) onBadLine(line);
    return parseBlock(name, good.join('\r\n'));
  }
}

/** Every value of the component's properties of this name, as the parser left them. Dates are in ISO form. */
export function valuesOf(component: ICAL.Component, name: string): string[] {
  return component.getAllProperties(name).flatMap((property) => property.toJSON().slice(3).map(String));
}

export function textOf(component: ICAL.Component, name: string): string {
  return valuesOf(component, name)[0] ?? '';
}

/** Reads date properties in their zones: by name where that is known, and else by the file's own rules. */
export class CalendarTimes {
  readonly #dates: DateParser;
  readonly #context: ReadContext;
  readonly #ownZones = new Map<string, ICAL.Timezone>();

  constructor({ blocks }: CalendarBlocks, context: ReadContext) {
    this.#dates = new DateParser(context);
    this.#context = context;
    for (const { name, text } of blocks) {
      const zone = name === 'VTIMEZONE' && parseBlock(name, text);
      if (zone) this.#ownZones.set(textOf(zone, 'tzid'), new ICAL.Timezone(zone));
    }
  }

  /** Some apps put a path before the name: `/mozilla.org/20050126_1/America/New_York`. */
  zoneOf(property: ICAL.Property | null): string | undefined {
    const steps = property?.getFirstParameter('tzid')?.split('/') ?? [];
    return [3, 2, 1].map((length) => this.#dates.zone(steps.slice(-length).join('/'))).find(Boolean);
  }

  read(property: ICAL.Property | null, row: number, as: 'due' | 'instant'): string | undefined {
    if (!property) return undefined;
    // The parser pads a day that lacks VALUE=DATE, and a time that lacks its seconds.
    const text = String(property.toJSON()[3]).replace(/T::$|:(?=Z?$)/, '');
    const zoneName = property.getFirstParameter('tzid');
    const zone = this.zoneOf(property);
    if (zone || !zoneName || !/T\d\d:\d\d:\d\d$/.test(text)) return this.#dates[as](text, row, zone);
    const ownZone = this.#ownZones.get(zoneName);
    if (!ownZone)
      this.#context.warn(
        msg('The time zone {text} is unknown; your own was a guess.', { text: quoted(zoneName) }),
        row,
      );
    if (!ownZone) return this.#dates[as](text, row);
    const time = ICAL.Time.fromDateTimeString(text);
    time.zone = ownZone;
    return time.toJSDate().toISOString();
  }
}
