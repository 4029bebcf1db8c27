// Reads a request from its words in any order, where no phrasing fits it.

import type { Action, Context, Edit, Intent, Reference } from '../intent.ts';
import { minutesIn } from './amounts.ts';
import { withEdit, withPlainVerb } from './change.ts';
import { fieldReaders, shift } from './edit.ts';
import { readLine } from './line.ts';
import { fixSpelling, isQuestion, isWondering, stripPoliteness } from './normalize.ts';
import { allWords, anywhere, has, is, matches, words } from './patterns.ts';
import { isNamed, knownPlace, splitPlace } from './place.ts';
import { described, lastTask, mentionedIn, readPointer } from './reference.ts';
import { keywords } from './words.ts';

/** The words that no signal has accounted for yet. */
class Unread {
  text: string;

  constructor(text: string) {
    this.text = text;
  }

  /** Takes out the first match, and returns it. */
  take(source: string): string | undefined {
    const match = words(source).exec(this.text);
    if (match) this.text = this.text.replace(words(source), ' ');
    return match?.[0];
  }

  /** Takes out every match of each pattern, and says whether there was one. */
  takeAll(...sources: string[]): boolean {
    const before = this.text;
    for (const source of sources) this.text = this.text.replace(allWords(source), ' ');
    return this.text !== before;
  }

  takeOneOf<Key extends string>(sources: Record<Key, string>): Key | undefined {
    return (Object.keys(sources) as Key[]).find((key) => this.take(sources[key]) !== undefined);
  }
}

/** `said` is the request with its polite words, which may show that it is about the future. */
type Reader = (unread: Unread, said: string, context: Context) => Edit | Action | null | undefined | false | '';

const clearing: Reader = (unread, _, { language: { signals } }) => {
  const field = unread.takeOneOf(signals.fields);
  if (field) unread.takeAll(signals.fields[field]);
  return field && unread.take(signals.removal) && { clear: [field] };
};

const reminding: Reader = (unread, said, { language }) => {
  const { signals } = language;
  const length = has(signals.leadTime, said) && unread.take(signals.length);
  if (!length || !unread.take(signals.fields.reminder)) return null;
  unread.takeAll(signals.ahead, signals.wanting, signals.moving);
  return { remindBefore: minutesIn(length, language) };
};

const shifting: Reader = (unread, said, context) => {
  const { signals } = context.language;
  const length = unread.take(signals.length);
  if (!length || has(signals.fields.reminder, said) || has(signals.effort, said.replace(allWords(signals.wanting), '')))
    return null;
  const isLater = has(signals.later, said);
  const direction = unread.takeAll(signals.earlier) ? 'earlier' : isLater && 'later';
  unread.takeAll(signals.later, signals.moving, signals.wanting, signals.fields.due);
  return direction && shift(direction)(length, context);
};

const estimating: Reader = (unread, said, context) => {
  const { signals, words } = context.language;
  const length = unread.take(signals.length);
  const isTerse = length && has(words.hours, length) && !has(signals.personal, said);
  if (!length || has(signals.fields.reminder, said) || !(unread.takeAll(signals.effort) || isTerse)) return null;
  unread.takeAll(signals.roughly, signals.wanting);
  return fieldReaders.estimate(length, context);
};

const scheduling: Reader = (unread, said, context) => {
  const { signals } = context.language;
  const spans = readLine(unread.text, context).spans;
  if (spans.length === 0 || spans.some(({ field }) => field !== 'due' && field !== 'repeat')) return null;
  const isTied = anywhere(signals.tying).test(unread.text) && !has(signals.personal, said);
  const isDue = has(signals.fields.due, said);
  for (const { text } of spans) unread.text = unread.text.replace(text, ' ');
  const edit = fieldReaders.due(spans.map(({ text }) => text).join(' '), context);
  const isWanted = unread.takeAll(signals.moving, signals.wanting, ...(edit?.repeat ? [signals.fields.repeat] : []));
  const isHabit = edit?.repeat && !has(signals.personal, said);
  if (isWanted || isDue) unread.takeAll(signals.fields.due, signals.done, signals.later);
  return (isWanted || isDue || isTied || isHabit) && !has(signals.fields.reminder, unread.text) && edit;
};

const prioritising: Reader = (unread, _, { language: { signals } }) => {
  const priority = unread.takeOneOf(signals.priorities);
  unread.takeAll(signals.priority, signals.moving, signals.wanting);
  return priority && { priority };
};

const placing: Reader = (unread, _, context) => {
  const { signals, drafts } = context.language;
  const [rest, place] = splitPlace(unread.text, drafts.onto, (name) => knownPlace(name, context));
  unread.text = rest;
  return isNamed(place) && unread.takeAll(signals.moving, signals.wanting) && place;
};

const progressing: Reader = (unread, said, { language: { signals } }) => {
  const status = unread.takeOneOf(signals.statuses);
  if (!unread.takeAll(signals.moving) && status === 'InProgress' && has(signals.wanting, said)) return null;
  unread.takeAll(signals.lately, signals.wanting);
  return status && { status };
};

const completing: Reader = (unread, said, { language: { signals, words } }) => {
  const isOrdered = unread.takeAll(signals.ticking);
  if (!isOrdered && (has(signals.wanting, said) || has(words.hedge, said))) return null;
  unread.takeAll(signals.lately, signals.wanting);
  const isDone = unread.takeAll(signals.done) || has(words.pastVerb, unread.text.replace(allWords(signals.idle), ''));
  return (isDone || (isOrdered && has(words.off, said))) && 'complete';
};

const acting: Reader = (unread, _, { language: { signals } }) => {
  const action = unread.takeOneOf(signals.actions);
  if (action) unread.takeAll(signals.beside[action]);
  return action;
};

const readers = [
  clearing,
  reminding,
  shifting,
  scheduling,
  estimating,
  prioritising,
  placing,
  progressing,
  completing,
  acting,
];

/** The words that are left must all be in one task's title. With none, "it" or the name of a field means the last task. */
function taskIn(left: string, said: string, context: Context): Reference | null {
  const { language, preamble } = context;
  const { signals, words } = language;
  const name = left
    .replace(allWords(signals.idle), ' ')
    .replace(/[ ,:=-]+/g, ' ')
    .trim();
  if (has(signals.doubt, name)) return null;
  const named = keywords(name, language);
  const isField = [signals.priority, ...Object.values(signals.fields)].some((source) => has(source, said));
  if (named.length === 0) return has(words.it, said) || has(words.them, said) || isField ? lastTask : null;
  const pointer = readPointer(name, language) ?? readPointer(named.join(' '), language);
  if (pointer) return pointer;
  const task = { ...withPlainVerb(described(name, language), context), isExact: true };
  // In "that's booked", the verb only confirms a task that was spoken of.
  if (!named.every((word) => is(words.pastVerb, word))) return task;
  return mentionedIn(preamble, language, name) ?? { ...task, isRecent: true };
}

function links(text: string, context: Context): Intent[] {
  const { signals } = context.language;
  const named = (part = ''): Reference | null => taskIn(part.replace(allWords(signals.aroundLink), ' '), part, context);
  return [...matches(signals.links, text)].flatMap(({ slots }) => {
    const [target, other] = [named(slots.task), named(slots.other)];
    const link = other && ({ field: 'blockedBy', other } as const);
    return target && link ? { kind: 'change', target, edit: {}, link, isTentative: true } : [];
  });
}

/** What the signals in a text may ask for. Each counts only if the other words name a task. */
export function readSignals(text: string, context: Context): Intent[] {
  const { language } = context;
  const said = fixSpelling(text, language);
  if (isQuestion(said, language) || isWondering(said, language)) return [];
  const plain = stripPoliteness(said, language);
  const linked = [plain, said].flatMap((each) => links(each, context)).slice(0, 2);
  if (linked.length > 0) return linked;
  return readers.flatMap((read) => {
    const unread = new Unread(plain);
    const wanted = read(unread, said, context);
    const target = wanted && taskIn(unread.text, said, context);
    if (!target) return [];
    return { ...(typeof wanted === 'string' ? { kind: wanted, target } : withEdit(target, wanted)), isTentative: true };
  });
}
