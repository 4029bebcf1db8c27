export type DayPart = 'morning' | 'afternoon' | 'evening' | 'night';
export type Frequency = 'DAILY' | 'WEEKLY' | 'MONTHLY' | 'YEARLY';

export interface ClockTime {
  hour: number;
  minute?: number;
  second?: number;
  /** As in "at 5", which may be morning or afternoon. */
  isAmbiguous?: boolean;
  /** As in "08:00", which is in the morning unless the phrase says "evening". */
  is24Hour?: boolean;
}

export interface MonthDay {
  month: number;
  day: number;
}

/** What a phrase says about a date. Each matcher sets a few fields, and none may be set twice. */
export interface Clues {
  instant?: string;
  /** A day with a name, such as "tomorrow" or "Easter". */
  namedDay?: (today: Temporal.PlainDate) => Temporal.PlainDate;
  year?: number;
  /** 0 for "this year", and -1 for "last year". */
  yearsAhead?: number;
  month?: number;
  /** -1 is the month's last. */
  monthDays?: number[];
  weekdays?: number[];
  /** Which of those weekdays in a month; -1 is the last. */
  nth?: number;
  /** "Next Friday" is in next week, and "coming Friday" is the first after today. */
  week?: 'last' | 'next' | 'coming';
  /** Whether the weekday is the one before or after the date that follows, as in "Friday before Christmas". */
  side?: -1 | 1;
  offset?: Temporal.DurationLikeObject;
  /** Whether the offset counts from the date that follows it, as in "3 days from Tuesday". */
  isAnchored?: boolean;
  workdays?: number;
  time?: ClockTime;
  dayPart?: DayPart;
  /** The zone that the time is in, if one is named. */
  timeZone?: string;
  /** Set where the working week does not start on Monday. */
  firstWorkday?: number;

  repeats?: boolean;
  frequency?: Frequency;
  interval?: number;
  /** As in "the 2nd and 4th Wednesday". */
  nthWeekdays?: { nth: number; weekday: number }[];
  /** Several dates in each year. */
  dates?: MonthDay[];
  /** The only months in which it repeats. */
  months?: number[];
  count?: number;
  lasting?: Temporal.DurationLikeObject;
  starting?: Clues;
  until?: Clues;
  afterCompletion?: boolean;
}

/** What depends on the locale. */
export interface Conventions {
  /** Whether 03/04 is in April. */
  isDayFirst: boolean;
  firstWorkday: number;
}

export interface MatchContext extends Conventions {
  /** The clues found so far in the phrase. */
  before: Clues;
}

/** Recognises one way of saying part of a date. */
export interface Matcher {
  pattern: RegExp;
  /**
   * When the words are a date with no other clue beside them:
   * - `sure`: always ("tomorrow")
   * - `introduced`: after "on" or "by", or where a clause ends ("9/11", "sun")
   * - `final`: only where a clause ends ("the 5th", "quarterly")
   * - `leading`: never, and another clue must follow ("every", "2 days after")
   */
  confidence: 'sure' | 'introduced' | 'final' | 'leading';
  /** Takes the lower-case groups, with '' for an unmatched one. Returns null to reject the match. */
  read(groups: string[], reading: MatchContext): Clues | null;
}

/** The end of a word, but not that of "5" in "5.25" or of "monday" in "monday.com". */
const wordEnd = '(?![\\w%À-ɏ]|[.:/]\\d|\\.(?:com|org|net|io|pdf|txt|md|csv|docx?|xlsx?)\\b)';

export function matcher(confidence: Matcher['confidence'], pattern: string, read: Matcher['read']): Matcher {
  return { confidence, pattern: new RegExp(`(?:${pattern})${wordEnd}`, 'y'), read };
}

export function isEmpty(clues: Clues): boolean {
  return Object.keys(clues).length === 0;
}

/** Merges two sets of clues. Returns null if both set the same field. */
export function combine(first: Clues, second: Clues): Clues | null {
  const said = Object.entries(second).filter(([, value]) => value !== undefined);
  const clashes = said.some(([field]) => field !== 'repeats' && field !== 'firstWorkday' && field in first);
  return clashes ? null : { ...first, ...Object.fromEntries(said) };
}

export function hasTimeOffset({ offset }: Clues): boolean {
  return (offset?.hours ?? offset?.minutes ?? offset?.seconds) !== undefined;
}
