import { isDeepStrictEqual } from 'node:util';
import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { type Context, type Intent, isVague, isWrite, type Reading, type Request, targetOf } from '../intent.ts';
import { isQuestion, normalize, simplify, stripPoliteness, unquote } from './normalize.ts';
import { everywhere, has, is } from './patterns.ts';
import { isSeveral } from './reference.ts';
import { readOrder, readOther, readVerbatim } from './request.ts';
import { continuation, isIncomplete, isNews, withAntecedent, withRequest } from './sequence.ts';
import { readSignals } from './signals.ts';

/** Only a comment or notes may be longer. These limits bound the work that a message can cause. */
export const maxRequestLength = 2000;
const maxFreeLength = 300;
const maxParts = 12;
const maxFreeParts = 6;
const maxReadings = 3;
const maxAttempts = 50;
const charactersPerAttempt = 150;

export interface Parsed {
  /** The finest cut comes first. The real tasks decide between them. */
  readings: Reading[];
  /** If no phrasings cover the message, the part that was not understood, if another part was. */
  unfollowed?: string;
}

interface Part {
  start: number;
  end: number;
  /** What stands between it and the part before. */
  joint: string;
  /** It can only end background, and not a request. */
  isWeak: boolean;
}

function partsOf(message: string, { language }: Context): Part[] {
  const { separator, weakSeparator, beforeVerb, mentionsTasks } = language.words;
  const weak = has(mentionsTasks, message) ? `${weakSeparator}|${beforeVerb}` : weakSeparator;
  const cuts = [...message.matchAll(everywhere(`(?<strong>${separator})|${weak}`)).take(maxParts - 1)];
  return [undefined, ...cuts].map((cut, index) => ({
    start: cut ? cut.index + cut[0].length : 0,
    // A question mark belongs to its question.
    end: (cuts[index]?.index ?? message.length) + Number(cuts[index]?.[0].startsWith('?') ?? false),
    joint: cut?.[0] ?? '',
    isWeak: cut !== undefined && cut.groups?.strong === undefined,
  }));
}

function isAboutPreamble(intent: Intent | undefined): boolean {
  const target = targetOf(intent);
  return target?.kind === 'recent' || (target?.kind === 'described' && target.mentions !== undefined);
}

function readRequest(text: string, previous: Request | undefined, isAlone: boolean, context: Context): Request | null {
  const order = readOrder(text, context);
  if (order?.intents.some(({ isTentative }) => !isTentative)) return order;
  const continued = previous && continuation(text, previous, context);
  if (continued) return continued;
  // Words that may not be an order can also be something else.
  const other = readOther(text, context);
  return order && other && (isAlone || !other.isLoose)
    ? { ...order, intents: [...order.intents, ...other.intents] }
    : (order ?? other);
}

/** "A reminder an hour before the meeting" reads like a new task too. */
function setsReminder(intent: Intent | undefined): boolean {
  return intent?.kind === 'change' && intent.edit.remindBefore !== undefined;
}

/** The same, with what its signals may ask for. Those come after the writes of a phrasing, and before its reads. */
const readFreely: typeof readRequest = (text, previous, isAlone, context) => {
  const request = readRequest(text, previous, isAlone, context);
  const signalled = readSignals(text, context);
  if (signalled.length === 0) return request;
  const writes = request?.intents.filter(isWrite) ?? [];
  const reads = request?.isLoose ? [] : (request?.intents.filter((intent) => !isWrite(intent)) ?? []);
  return {
    text,
    lead: request?.lead ?? '',
    intents: [...new Set([...signalled.filter(setsReminder), ...writes, ...signalled, ...reads])],
  };
};

class Splitter {
  readonly #message: string;
  readonly #context: Context;
  readonly #read: typeof readRequest;
  readonly #parts: Part[];
  readonly #writing = new Map<Part, boolean>();
  #attempts = 0;
  /** The first part that no reading got past. */
  #stuckAt = 0;

  constructor(message: string, context: Context, read: typeof readRequest) {
    this.#message = message;
    this.#read = read;
    this.#context = context;
    this.#parts = partsOf(message, context);
  }

  parse(): Parsed {
    const readings = [...this.#readings(0, []).take(maxReadings)];
    if (readings.length > 0) return { readings };
    const isUnderstood = (_: Part, index: number): boolean => {
      const text = this.#text(index, index + 1);
      return index > this.#stuckAt && (readOrder(text, this.#context)?.intents ?? []).some(isWrite);
    };
    const next = this.#parts.findIndex(isUnderstood);
    if (this.#stuckAt === 0 && next < 0) return { readings };
    return { readings, unfollowed: unquote(this.#text(this.#stuckAt, next < 0 ? this.#parts.length : next)) };
  }

  #text(from: number, to: number): string {
    return this.#message.slice(this.#parts[from]?.start, this.#parts[to - 1]?.end);
  }

  /** Whether these parts only explain the request beside them. Beside an "and" they are a request too. */
  #isBackground(from: number, to: number, previous: Request | undefined): boolean {
    const { language } = this.#context;
    const { background, conjunction, onlyNames, pleasantry, refusal } = language.words;
    const text = this.#text(from, to);
    if (is(pleasantry, text.replace(/[.!]+$/, ''))) return true;
    // After a change to many tasks, any further words may name an exception.
    if (previous?.intents.some((intent) => isWrite(intent) && isSeveral(targetOf(intent)))) return false;
    if (previous?.intents[0]?.kind === 'plan' && has(language.words.hours, text)) return false;
    if (is(refusal, stripPoliteness(text, language))) return true;
    if (previous && is(onlyNames, text)) return false;
    const isJoined = [from, to].some((index) => has(conjunction, this.#parts[index]?.joint ?? ''));
    return is(background, text) && !isJoined && !isQuestion(text, language);
  }

  #request(from: number, to: number, done: Reading, preamble: string): Request | null {
    const context = { ...this.#context, preamble };
    const text = this.#text(from, to);
    this.#attempts += Math.ceil(text.length / charactersPerAttempt);
    if (this.#attempts > maxAttempts) return null;
    const previous = done.at(-1);
    const request = this.#read(text, previous, from === 0 && to === this.#parts.length, context);
    if (!request) return null;
    const isLast = to === this.#parts.length;
    const kind = request.intents[0]?.kind;
    // In "complete 12 and 13", a name by itself is no request to show that task.
    if (kind === 'show' && previous && !request.lead) return null;
    if (kind === 'remark' && (from > 0 || !isLast)) return null;
    return isLast || !isIncomplete(request.intents) ? request : null;
  }

  *#readings(from: number, done: Reading, preamble = ''): Generator<Reading> {
    const count = this.#parts.length;
    if (from === count) return yield done;
    if (this.#attempts > maxAttempts) return;
    if (done.length > 0) this.#stuckAt = Math.max(this.#stuckAt, from);
    const verbatim = readVerbatim(this.#text(from, count), this.#context);
    if (verbatim && this.#accepts(verbatim, from, preamble)) return yield [...done, verbatim];

    let loose: Request | undefined;
    for (let to = from + 1; to <= count; to++) {
      const request = this.#parts[to]?.isWeak ? null : this.#request(from, to, done, preamble);
      if (request?.isLoose && to === count) loose = request;
      if (!request || request.isLoose || !this.#accepts(request, from, preamble)) continue;
      const longer = withRequest(
        done,
        preamble ? withAntecedent(request, preamble, this.#context) : request,
        this.#context,
      );
      if (longer) yield* this.#readings(to, longer);
    }
    if (preamble || done.at(-1)?.intents[0]?.kind === 'create') return;
    yield* this.#pastBackground(from, done);
    if (loose && done.length === 0) yield [loose];
  }

  #mayWrite(part: Part): boolean {
    return this.#writing.getOrInsertComputed(part, ({ start, end }) => {
      const request = this.#read(this.#message.slice(start, end), undefined, false, this.#context);
      return request?.intents.some((intent) => isWrite(intent) && targetOf(intent)?.kind === 'described') ?? false;
    });
  }

  *#pastBackground(from: number, done: Reading): Generator<Reading> {
    const { language } = this.#context;
    for (let to = from + 1; to <= this.#parts.length; to++) {
      const text = this.#text(from, to);
      if (done.length > 0) {
        // One part may be mere news. Several may not hide a request among them.
        if (to > from + 1 && this.#parts.slice(from, to).some((part) => this.#mayWrite(part))) return;
        const isNewsToo = isNews(done.at(-1)?.intents ?? []) && isNews(readOther(text, this.#context)?.intents ?? []);
        if (!isNewsToo && this.#isBackground(from, to, done.at(-1)) && !has(language.words.wish, text))
          yield* this.#readings(to, done);
      } else if (isQuestion(text, language) || has(language.words.reportedSpeech, text)) return;
      else if (to < this.#parts.length) yield* this.#readings(to, done, text);
    }
  }

  /** Words before the first request must be background, or give a new task its title or date. */
  #accepts({ intents, text }: Request, from: number, preamble: string): boolean {
    const context = this.#context;
    if (!preamble) return true;
    const said = readOrder(preamble, context)?.intents ?? [];
    // An order before it would be lost, unless it is the same one: "I did the gate so cross it off".
    const isRepeated = said[0]?.kind === intents[0]?.kind && targetOf(intents[0])?.kind === 'recent';
    if (said.some((intent) => isWrite(intent) && !intent.isTentative) && !isIncomplete(said) && !isRepeated)
      return false;
    if (this.#parts[from]?.isWeak) return true;
    const isBackground = this.#isBackground(0, from, undefined);
    // News beside news is a further request.
    if (isNews(intents) && !isAboutPreamble(intents[0])) return false;
    if (!intents.some(({ kind }) => kind === 'create'))
      return isBackground && !has(context.language.words.wish, preamble);
    const alone = readOrder(text, context)?.intents.filter(({ kind }) => kind === 'create') ?? [];
    return isBackground || isIncomplete(alone) || parseSchedule(preamble, context) !== null;
  }
}

function asTentative(reading: Reading): Reading {
  const doubted = (intent: Intent): Intent =>
    isWrite(intent) && targetOf(intent) ? { ...intent, isTentative: true } : intent;
  return reading.map((request) => ({ ...request, intents: request.intents.map(doubted) }));
}

function isCloser(free: Reading, strict: Reading, message: string): boolean {
  const creates = (reading: Reading): boolean => reading.some(({ intents }) => intents[0]?.kind === 'create');
  const followed = (reading: Reading): number => reading.filter((request) => !isVague(request)).length;
  if (creates(strict) && message.includes('\n')) return false;
  return followed(free) > followed(strict) || (creates(strict) && free.some(({ intents }) => setsReminder(intents[0])));
}

/** Reads by the phrasings, and again more freely. A free reading comes first only if it follows more of the message. */
function readTwice(message: string, context: Context): Parsed {
  const strict = new Splitter(message, context, readRequest).parse();
  if (message.length > maxFreeLength || partsOf(message, context).length > maxFreeParts) return strict;
  const free = new Splitter(simplify(message, context.language), context, readFreely)
    .parse()
    .readings.filter((reading) => !strict.readings.some((known) => isDeepStrictEqual(known, reading)));
  const closer = free.filter((reading) => isCloser(reading, strict.readings[0] ?? [], message)).slice(0, 1);
  // Whatever it adds to a reading by the phrasings must be about a real task.
  const first = strict.readings.length > 0 ? closer.map(asTentative) : closer;
  return { ...strict, readings: [...first, ...strict.readings, ...free.filter((each) => !closer.includes(each))] };
}

/** Cuts a message into requests. A reading accounts for every part of it. */
export function parseMessage(text: string, context: Context): Parsed {
  const message = normalize(text);
  if (text.length <= maxRequestLength) return readTwice(message, context);
  const tooLong: Request = { text: '', intents: [{ kind: 'remark', remark: 'tooLong' }], lead: '' };
  return { readings: [[readVerbatim(message, context) ?? tooLong]] };
}
