import ICAL from 'ical.js';
import type { Person } from '../../../../core/src/api/rights.ts';
import { CalendarTimes, splitCalendar } from '../../transfer/import/files/calendar.ts';
import { invalidCalendar } from '../errors.ts';

const maxDepth = 5;
const maxZones = 4;
const maxRulesOfZone = 4;
const usualZoneRule =
  /^RRULE:((FREQ=YEARLY|INTERVAL=1|WKST=\w\w|UNTIL=\w+|BYMONTH=(1[0-2]|[1-9])|BYDAY=(-1|\+?[1-4])[A-Z]{2})(;|$))+$/;

/** ical.js follows a zone's rules from their first year on, so an unusual rule could keep it busy for minutes. */
function isCheapZone(text: string): boolean {
  const rules = text.split('\r\n').filter((line) => /^RRULE/i.test(line));
  return rules.length <= maxRulesOfZone && rules.every((rule) => usualZoneRule.test(rule));
}

/** ical.js lets any END close any component. */
function checkNesting(text: string): void {
  const open: string[] = [];
  let count = 0;
  for (const line of text.replaceAll(/\r\n[ \t]/g, '').split('\r\n')) {
    const [, edge, name = ''] = /^(BEGIN|END):(.*)/i.exec(line.toUpperCase()) ?? [];
    if (open.length === 0 && line && (count++ > 0 || edge !== 'BEGIN' || name !== 'VCALENDAR')) {
      throw invalidCalendar('it must be one VCALENDAR');
    }
    if (edge === 'BEGIN' && open.push(name) > maxDepth) throw invalidCalendar('its components are nested too deeply');
    if (edge === 'END' && open.pop() !== name) throw invalidCalendar('a BEGIN and its END do not match');
  }
  if (count === 0 || open.length > 0) throw invalidCalendar('it is empty or cut short');
}

export interface ParsedCalendar {
  calendar: ICAL.Component;
  times: CalendarTimes;
}

/** A time with no zone, or with one that cannot be worked out, is read in the person's zone. */
export function parseCalendar(text: string, { timeZone, locale }: Person): ParsedCalendar {
  checkNesting(text);
  const context = { filename: '', timeZone, locale, now: Temporal.Now.instant(), warn() {} };
  const zones = splitCalendar(text).blocks.filter((block) => block.name === 'VTIMEZONE' && isCheapZone(block.text));
  try {
    const calendar = new ICAL.Component(ICAL.parse(text));
    return { calendar, times: new CalendarTimes({ head: [], blocks: zones.slice(0, maxZones) }, context) };
  } catch (error) {
    throw invalidCalendar((error as Error).message.slice(0, 200));
  }
}
