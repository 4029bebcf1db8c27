import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import type { Context, Edit } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { amountsIn, minutesIn, priorityIn } from './amounts.ts';
import { unquote } from './normalize.ts';
import { anywhere, atStart, everywhere, firstRead, has, is, meaningOf, type Slots, slotsOf } from './patterns.ts';
import { anyPlace, isNamed } from './place.ts';
import { capitalise } from './words.ts';

type Field = keyof Language['changes']['fields'];
type Reader = (value: string, context: Context) => Edit | null;

const longestValue = 16;

/** Several edits as one. Of two values for a field, the later wins. */
export function mergeEdits(first: Edit, second: Edit): Edit {
  const lists = (['clear', 'addLabels', 'removeLabels', 'blockedBy', 'removeBlockedBy'] as const).flatMap((key) =>
    first[key] && second[key] ? [[key, [...first[key], ...second[key]]]] : [],
  );
  return { ...first, ...second, ...Object.fromEntries(lists) };
}

export function labelsIn(text: string, { words }: Language): string[] {
  return text.split(anywhere(words.and)).map((label) => unquote(label).replace(/^[@#]/, ''));
}

/** "2 days later", in the English that the tools take in every language. */
export function shift(direction: 'earlier' | 'later'): Reader {
  return (value, { language }) => {
    const [amount, more] = amountsIn(value, language);
    const isWhole = amount && !more && Number.isInteger(amount.count);
    const { count, unit } = isWhole ? amount : { count: minutesIn(value, language), unit: 'minute' };
    return { due: `${count} ${unit}s ${direction}` };
  };
}

const due: Reader = (value, context) => {
  const schedule = parseSchedule(value, context);
  // As a phrase, so that the tool keeps the time of day. A bare ISO day would clear it.
  return schedule && (schedule.repeat ? { repeat: value } : { due: value.replace(/^\d{4}-\d\d-\d\d$/, 'on $&') });
};

const place: Reader = (value, context) => {
  const [, sectionWords = value, projectWords = ''] =
    anywhere(`^(.+?) (?:${context.language.filters.in}) (.+)$`).exec(value) ?? [];
  const section = slotsOf(context.language.words.section, sectionWords)?.name;
  const where = anyPlace(section ? projectWords : value, context);
  if (section && (!projectWords || isNamed(where))) return { ...where, section: capitalise(unquote(section)) };
  return isNamed(where) ? where : null;
};

/** What follows "set the … to", for each field. */
export const fieldReaders: Record<Field, Reader> = {
  due: (value, context) => due(value, context) ?? readValue(`${context.language.changes.to}${value}`.trim(), context),
  start: (value, context) => (parseSchedule(value, context)?.repeat === null ? { start: value } : null),
  repeat: (value, context) => (parseSchedule(value, context)?.repeat ? { repeat: value } : null),
  priority(value, { language }) {
    const words = slotsOf(language.changes.priority, value)?.value;
    return words ? { priority: priorityIn(words, language) } : null;
  },
  status(value, { language }) {
    const status = meaningOf(language.changes.statuses, value);
    return status ? { status } : null;
  },
  estimate: (value, { language }) =>
    is(language.words.length, value) && !has(language.words.more, value)
      ? { estimate: minutesIn(value, language, 'work') }
      : null,
  title: (value) => ({ title: capitalise(unquote(value)) }),
  description: (value) => ({ description: unquote(value) }),
  assignee: (value, { language }) => ({ assignee: is(language.words.me, value) ? 'me' : unquote(value) }),
  project: (value, context) => place(value, context) ?? { project: capitalise(unquote(value)) },
  section: (value) => ({ section: capitalise(unquote(value)) }),
  labels: (value, { language }) => ({ labels: labelsIn(value, language) }),
  blockedBy: () => null,
  parent: () => null,
};

export function clearing(fieldWords: string, { language }: Context): Edit | null {
  const field = fieldWords ? meaningOf(language.changes.fields, fieldWords) : 'due';
  if (field === 'priority') return { priority: 'Medium' };
  return field && field !== 'title' && field !== 'status' ? { clear: [field] } : null;
}

export function readField(fieldWords: string, value: string, context: Context): Edit | null {
  const { changes } = context.language;
  if (is(changes.none, value)) return clearing(fieldWords, context);
  const field = meaningOf(changes.fields, fieldWords);
  return field ? fieldReaders[field](value, context) : null;
}

/** One value, such as "to Friday", "as done" or "high priority". The value itself shows which field it is for. */
function parseValue(text: string, context: Context): Edit | null {
  const { language } = context;
  const { changes } = language;
  const by = (phrasings: string[], read: (value: string, slots: Slots) => Edit | null): Edit | null =>
    firstRead(phrasings, text, (slots) => read(slots.value ?? '', slots));
  const as = (reader: Reader) => (value: string) => reader(value, context);
  return (
    fieldReaders.status(text, context) ??
    fieldReaders.priority(text, context) ??
    by(changes.clear, (_, { field = '' }) => clearing(field, context)) ??
    by(changes.noReminder, () => ({ clear: ['reminder'] })) ??
    by(changes.reminder, (value) => ({ remindBefore: minutesIn(value, language) })) ??
    by(changes.estimate, as(fieldReaders.estimate)) ??
    by(changes.earlier, as(shift('earlier'))) ??
    by(changes.later, as(shift('later'))) ??
    by(changes.start, as(fieldReaders.start)) ??
    by(changes.labels, (value) => ({ addLabels: labelsIn(value, language) })) ??
    by(changes.assignee, (value) =>
      readValue(value.replace(/^\S+ /, ''), context) ? null : fieldReaders.assignee(value, context),
    ) ??
    by(changes.hour, (value) => ({ due: `at ${value}` })) ??
    (/^[\d:.]{1,5}$/.test(text) ? null : by(changes.due, as(due))) ??
    by(changes.place, as(place))
  );
}

/** The ways to cut a message share most of their values, and reading a date is slow. `now` stands for the turn. */
const valuesRead = new WeakMap<Temporal.Instant, Map<Language, Map<string, Edit | null>>>();

function readValue(text: string, context: Context): Edit | null {
  const turn = valuesRead.getOrInsertComputed(context.now, () => new Map());
  const values = turn.getOrInsertComputed(context.language, () => new Map());
  return values.getOrInsertComputed(text, () => parseValue(text, context));
}

/** Reads one value or several, as in "to Friday and high priority". Null unless every word is part of one. */
export function readEdit(text: string, context: Context): Edit | null {
  if (text.split(' ').length > longestValue) return null;
  const single = readValue(text, context);
  if (single) return single;
  for (const { 0: joint, index } of text.matchAll(everywhere(`${context.language.words.and}| `))) {
    // With only a space between them, the first may be a filter: "everything due today urgent".
    if (joint === ' ' && !atStart(context.language.changes.towards).test(text)) continue;
    const first = readValue(text.slice(0, index), context);
    const rest = first && readEdit(text.slice(index + joint.length), context);
    if (rest && !Object.keys(first).some((field) => field !== 'clear' && field in rest)) return mergeEdits(first, rest);
  }
  return null;
}
