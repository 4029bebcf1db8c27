// Dates in other languages are rewritten in English, so that one grammar reads them all.

/**
 * Regular expressions in lower case, each with the English that it stands for. Accents are ignored, and brackets do not
 * capture. `{name}` matches any of the rules with that name, tried in order. In the English, `$1` is the translation of
 * the first such name, and `$0` is the matched text.
 */
export type Rules = Record<string, string>;

export interface Language {
  /** Rewritten wherever they stand, so each must be unlikely to mean anything else. The longest match wins. */
  phrases: Rules;
  /** Words such as "on" and "until", which are rewritten only before a phrase or a number. */
  links: Rules;
  [name: string]: Rules;
}

const weekdayNames = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const monthNames = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

function inOrder(patterns: string, english: (index: number) => string | undefined): Rules {
  return Object.fromEntries(patterns.split(/,\s*/).map((pattern, index) => [pattern, english(index) ?? '']));
}

/** Takes patterns separated by commas, from Monday. */
export function weekdays(patterns: string): Rules {
  return inOrder(patterns, (index) => weekdayNames[index]);
}

export function months(patterns: string): Rules {
  return inOrder(patterns, (index) => monthNames[index]);
}

export function numbers(patterns: string, first = 1): Rules {
  return inOrder(patterns, (index) => `${first + index}`);
}

/** The names that every language may use. */
export const sharedRules: Record<string, Rules> = {
  digits: { '\\d{1,3}': '$0' },
  dayDigits: { '[12]\\d|3[01]|0?[1-9]': '$0' },
  monthDigits: months('0?1, 0?2, 0?3, 0?4, 0?5, 0?6, 0?7, 0?8, 0?9, 10, 11, 12'),
  year: { '20\\d\\d': '$0' },
  hourDigits: { '[01]\\d|2[0-3]|\\d': '$0' },
  minuteDigits: { '[0-5]\\d': '$0' },
  /** Where the 24-hour clock is usual, these hours are in the morning unless the phrase says otherwise. */
  morningDigits: { '0\\d|[6-9]|1[01]': '$0' },
  clauseEnd: { ' *($|[,.;!?)\\uFFFC])': '' },
};

/** A month's name between slashes or dashes, as programs write it. */
export const sharedPhrases: Rules = {
  '{dayDigits}[/-]{month}([/-]{year})?': '$2 $1 $3',
  '{month}[/-]{dayDigits}([/-]{year})?': '$1 $2 $3',
  '{year}[/-]{month}[/-]{dayDigits}': '$2 $3 $1',
  '{year}[/-]{dayDigits}[/-]{month}': '$3 $2 $1',
};
