import type { QuickAdd, Span, TextRange } from '../../api/schemas/quick-add.ts';
import { dayOf, isAfter } from '../days.ts';
import { type Clues, combine, hasTimeOffset } from './clues.ts';
import { findLengths } from './en/lengths.ts';
import { findLookalikes } from './en/lookalikes.ts';
import { isPartialRepeat } from './en/partial-repeats.ts';
import { findDayRange } from './en/ranges.ts';
import { findPhrases, masked, type Phrase } from './en/scan.ts';
import { findStart } from './en/starts.ts';
import { findMarkers, type KnownNames, type Marker } from './markers.ts';
import { resolve, type Schedule } from './resolve.ts';
import { namesDay } from './resolve-day.ts';
import type { ParseContext } from './schedule.ts';
import { toEnglish } from './translate.ts';

export interface QuickAddOptions extends ParseContext, KnownNames {
  /** Ranges that the user dismissed. They stay in the title. */
  ignore?: readonly TextRange[];
}

const verbatim = /"[^"]*"|“[^“”]*”|„[^„“]*“|«[^«»]*»|`[^`]*`|(?<!\S)['‘](?:[^'‘’]|\b['’]\b)+['’]\B|\bhttps?:\/\/\S+/g;
const unscheduled: Schedule = { due: null, repeat: null, repeatAfterCompletion: false };

/** Reads a line such as "Pay rent every month on the 1st #Home @bills p1" into a task's fields. */
export function parseQuickAdd(text: string, options: QuickAddOptions): QuickAdd {
  const quoted = [...text.matchAll(verbatim)].map(({ 0: quote, index }) => ({
    start: index,
    end: index + quote.length,
  }));
  const readable = mask(text, [...quoted, ...(options.ignore ?? [])]);
  const markers = findMarkers(readable, options, options.locale);
  const english = toEnglish(mask(readable, [...markers, ...findLookalikes(readable)]), options.locale);
  const lengths = findLengths(english.text, options.locale);
  const { schedule, start, ...dates } = readDates(mask(english.text, lengths), options);
  const phrases = dates.phrases.map(english.original);
  const others = [...markers, ...[...lengths, ...(start ? [start] : [])].map(english.original)];

  const spanOf = (field: Span['field'], { start, end }: TextRange): Span => ({
    field,
    start,
    end,
    text: text.slice(start, end),
  });
  const spans = [
    ...others.map((range) => spanOf(range.field, range)),
    ...phrases.map((phrase) => spanOf(phrase.clues.repeats ? 'repeat' : 'due', phrase)),
  ];
  const valuesOf = (field: Marker['field']): string[] =>
    markers.filter((marker) => marker.field === field).map(({ value }) => value);
  return {
    title: without(text, [...others, ...phrases.filter(({ staysInTitle }) => !staysInTitle)]),
    ...schedule,
    start: start?.value ?? null,
    estimate: lengths.find(({ field }) => field === 'estimate')?.minutes ?? null,
    remindBefore: lengths.find(({ field }) => field === 'remindBefore')?.minutes ?? 0,
    priority: markers.find((marker) => marker.field === 'priority')?.value ?? 'Medium',
    labels: [...new Set(valuesOf('labels'))],
    project: valuesOf('project')[0] ?? null,
    section: valuesOf('section')[0] ?? null,
    assignee: valuesOf('assignee')[0] ?? null,
    spans: withoutOverlaps(spans),
  };
}

interface Dates {
  schedule: Schedule;
  phrases: Phrase[];
  start?: TextRange & { field: 'start'; value: string };
}

/** In a repeat, or beside a time alone, "starting Monday" gives the due date and not a start. */
function readDates(text: string, context: ParseContext): Dates {
  const { now, timeZone, locale } = context;
  const withoutStart = chooseSchedule(findPhrases(text, locale), context);
  if (withoutStart.schedule.repeat) {
    const isPartial = withoutStart.phrases.some((phrase) => phrase.clues.repeats && isPartialRepeat(text, phrase));
    return isPartial ? { schedule: unscheduled, phrases: [] } : withoutStart;
  }
  const range = readRange(text, context);
  if (range) return range;
  const found = findStart(text, locale);
  const value = found && resolve(found.phrase.clues, now.toZonedDateTimeISO(timeZone))?.due;
  if (!found || !value) return withoutStart;

  const start = { field: 'start', value, start: found.start, end: found.end } as const;
  const rest = findPhrases(mask(text, [found]), locale);
  if (rest.length === 0 && !found.needsDue) return { schedule: unscheduled, phrases: [], start };
  if (!rest.some(({ clues }) => namesDay(clues))) return withoutStart;
  // On a Wednesday, "from Monday to Friday" ends on the Friday after that Monday.
  for (const from of [now, dayOf(value, timeZone).toZonedDateTime(timeZone).toInstant()]) {
    const dates = chooseSchedule(rest, { ...context, now: from });
    if (dates.schedule.due && !isAfter(value, dates.schedule.due, timeZone)) return { ...dates, start };
  }
  return withoutStart;
}

function readRange(text: string, { now, timeZone, locale }: ParseContext): Dates | undefined {
  const range = findDayRange(text, now.toZonedDateTimeISO(timeZone).toPlainDate(), locale);
  if (!range) return undefined;
  const { first, last } = range;
  return {
    schedule: { ...unscheduled, due: last.day.toString() },
    phrases: [{ ...last, clues: {}, introduction: '', endsClause: true, staysInTitle: false }],
    start: { ...first, field: 'start', value: first.day.toString() },
  };
}

/** Lower is likelier to be the task's own date, and not one that its title mentions. */
function rank({ clues, start, endsClause, introduction, staysInTitle }: Phrase): number {
  if (clues.repeats) return 0;
  if (staysInTitle) return 5;
  if (/^(?:due|deadline|by)/.test(introduction)) return 1;
  if (introduction === 'for' && start > 0) return 3;
  return endsClause || introduction ? 2 : 4;
}

/** A second phrase may give the time for a day, the day for a time, or the start of a repeat. */
function complete(clues: Clues, other: Phrase): Clues | null {
  if (other.clues.repeats || other.staysInTitle || clues.instant || other.clues.instant) return null;
  if (hasTimeOffset(clues) || hasTimeOffset(other.clues)) return null;
  if (!namesDay(other.clues) || !(namesDay(clues) || clues.repeats)) return combine(clues, other.clues);
  const { time, dayPart, ...starting } = other.clues;
  return clues.repeats && other.endsClause ? combine(clues, { time, dayPart, starting }) : null;
}

function chooseSchedule(found: Phrase[], { now, timeZone }: ParseContext): Dates {
  const localNow = now.toZonedDateTimeISO(timeZone);
  const phrases: Phrase[] = [];
  let chosen: { clues: Clues; schedule: Schedule } | undefined;
  for (const phrase of found.toSorted((first, second) => rank(first) - rank(second))) {
    const clues = chosen ? complete(chosen.clues, phrase) : phrase.clues;
    const schedule = clues && resolve(clues, localNow);
    // The dates beside a repeat that cannot be stored are likely parts of it.
    if (!schedule && !chosen && phrase.clues.repeats) break;
    if (!clues || !schedule) continue;
    chosen = { clues, schedule };
    phrases.push(phrase);
  }
  return { schedule: chosen?.schedule ?? unscheduled, phrases };
}

function mask(text: string, ranges: readonly TextRange[]): string {
  const units = text.split('');
  for (const { start, end } of ranges) units.fill(masked, start, end);
  return units.join('');
}

/** The start and the due date of a translated range can come from the same words. */
function withoutOverlaps<Range extends TextRange>(ranges: readonly Range[]): Range[] {
  const sorted = ranges.toSorted((first, second) => first.start - second.start);
  return sorted
    .map((range, index) => ({ ...range, end: Math.min(range.end, sorted[index + 1]?.start ?? range.end) }))
    .filter(({ start, end }) => start < end);
}

/** Cuts the ranges out, with the commas and brackets around them. */
function without(text: string, ranges: TextRange[]): string {
  let title = text;
  for (const { start, end } of withoutOverlaps(ranges).toReversed()) {
    const [before, after] = [title.slice(0, start).trimEnd(), title.slice(end).trimStart()];
    const isBracketed = before.endsWith('(') && after.startsWith(')');
    const left = (isBracketed ? before.slice(0, -1) : before).replace(/(?:[,;:]| [-–])$/, '').trimEnd();
    const right = (isBracketed ? after.slice(1) : after).replace(left ? /^\.$/ : /^[,;:.–-]/, '').trimStart();
    title = /^[,.;:!?)]/.test(right) ? left + right : `${left} ${right}`;
  }
  return title.trim();
}
