import { dayOf, isDay } from '../days.ts';
import { normaliseRule } from '../rule.ts';
import { isBefore } from './calendar.ts';
import type { Clues } from './clues.ts';
import { leadingPhrase } from './en/scan.ts';
import { firstDue, resolve, type Schedule } from './resolve.ts';
import { namesDay } from './resolve-day.ts';
import { toEnglish } from './translate.ts';

export type { Schedule };

/** The time and the settings against which a phrase is read. */
export interface ParseContext {
  now: Temporal.Instant;
  timeZone: string;
  locale: string;
}

/** Reads a text that is only a date or a repeat: "next friday 5pm", "every other week", ISO 8601 or an RRULE. */
export function parseSchedule(phrase: string, { now, timeZone, locale }: ParseContext): Schedule | null {
  const localNow = now.toZonedDateTimeISO(timeZone);
  if (/\bFREQ=/i.test(phrase)) {
    const repeat = normaliseRule(phrase);
    const due = firstDue(repeat, {}, localNow);
    return due ? { due, repeat, repeatAfterCompletion: false } : null;
  }

  const clues = readWhole(phrase, locale);
  return clues && resolve(clues, localNow);
}

/** Where a phrase moves a due date. "Friday" keeps its time, "5pm" keeps its day, and "2 days later" counts from it. */
export function moveDue(due: string | null, phrase: string, { now, timeZone, locale }: ParseContext): string | null {
  const clues = readWhole(phrase, locale);
  if (!clues) return null;
  const localNow = now.toZonedDateTimeISO(timeZone);
  if (!due) return resolve(clues, localNow)?.due ?? null;

  const day = dayOf(due, timeZone);
  const old = isDay(due) ? null : Temporal.Instant.from(due).toZonedDateTimeISO(timeZone);
  const keptTime = old && !clues.time && !clues.dayPart ? { time: { hour: old.hour, minute: old.minute } } : {};
  const keptDay = namesDay(clues) || isBefore(day, localNow.toPlainDate()) ? {} : { namedDay: () => day };
  const isRelative = /\b(?:later|earlier)$/i.test(toEnglish(phrase, locale).text);
  const from = isRelative ? (old ?? day.toZonedDateTime({ timeZone, plainTime: localNow.toPlainTime() })) : localNow;
  return resolve({ ...clues, ...keptTime, ...keptDay }, from)?.due ?? null;
}

function readWhole(phrase: string, locale: string): Clues | null {
  const { text } = toEnglish(phrase.trim().replace(/\s+/g, ' '), locale);
  const found = leadingPhrase(text, locale);
  return found && /^[.!?]?$/.test(text.slice(found.end)) ? found.clues : null;
}
