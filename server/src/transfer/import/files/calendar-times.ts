import ICAL from 'ical.js';
import { Dates } from '../dates.ts';
import type { ReadContext } from '../draft.ts';
import { quoted } from '../warnings.ts';
import { type CalendarBlocks, parseBlock, textOf } from './calendar.ts';

/** Reads date properties in their zones: by name where that is known, and else by the file's own rules. */
export class CalendarTimes {
  readonly #dates: Dates;
  readonly #context: ReadContext;
  readonly #ownZones = new Map<string, ICAL.Timezone>();

  constructor({ blocks }: CalendarBlocks, context: ReadContext) {
    this.#dates = new Dates(context);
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
    if (!ownZone) this.#context.warn(`The time zone ${quoted(zoneName)} is unknown; your own was a guess.`, row);
    if (!ownZone) return this.#dates[as](text, row);
    const time = ICAL.Time.fromDateTimeString(text);
    time.zone = ownZone;
    return time.toJSDate().toISOString();
  }
}
