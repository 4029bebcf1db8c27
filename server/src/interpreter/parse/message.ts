import { moveDue, parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { type Context, type Draft, type Intent, isWrite, type Request, targetOf } from '../intent.ts';
import { readEdit } from './edit.ts';
import { retarget } from './follow-up.ts';
import { isQuestion, normalize, stripPoliteness, unquote } from './normalize.ts';
import { atStart, everywhere, firstRead, has, is } from './patterns.ts';
import { described, isSeveral, lastTask } from './reference.ts';
import { readOrder, readOther, readVerbatim } from './request.ts';
import { keywords } from './words.ts';

/** Only a comment or notes may be longer. These limits bound the work that a message can cause. */
export const maxRequestLength = 2000;
const maxParts = 12;
const maxReadings = 3;
const maxAttempts = 40;

/** One way to cut a message into requests. */
export type Reading = Request[];

export interface Parsed {
  /** The finest cut comes first. The real tasks decide between them. */
  readings: Reading[];
  /** With no reading, the part that was not understood, if another part was. */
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

function withIntents(request: Request, map: (intent: Intent) => Intent | Intent[]): Request {
  return { ...request, intents: request.intents.flatMap(map) };
}

function isNews([intent]: Intent[]): boolean {
  return intent?.kind === 'complete' && intent.isTentative === true;
}

/** It would only lead to a question, so more of the message probably belongs to it. */
function isIncomplete([intent]: Intent[]): boolean {
  if (intent?.kind === 'create') return intent.drafts.some(({ title }) => !title);
  if (intent?.kind === 'change' && !intent.link && Object.keys(intent.edit).length === 0) return true;
  const target = intent && isWrite(intent) ? targetOf(intent) : undefined;
  return (
    target?.kind === 'described' &&
    !target.isPlural &&
    target.words.length + Object.keys(target.filters[0] ?? {}).length === 0
  );
}

/** In "I no longer need to wash the car; take it off my list", the task is named before the request. */
function withAntecedent(request: Request, background: string, { language }: Context): Request {
  const named = firstRead(language.words.subject, stripPoliteness(background, language), ({ task }) => task) ?? '';
  if (keywords(named, language).length === 0) return request;
  return withIntents(request, (intent) => {
    const target = targetOf(intent);
    if (intent.kind === 'create' || !(target?.kind === 'recent' || (target && isIncomplete([intent])))) return intent;
    const meant = { ...intent, target: described(named, language), isTentative: true } as Intent;
    return intent.isTentative ? meant : [meant, intent];
  });
}

/** "Add a task to order chairs and make it urgent" is one new task. */
function intoDrafts(drafts: Draft[], change: Intent | undefined, context: Context): Draft[] | null {
  if (change?.kind !== 'change' || change.target.kind !== 'recent' || change.link) return null;
  const { addLabels = [], removeLabels, clear, due, ...fields } = change.edit;
  if (removeLabels || clear || isIncomplete([change])) return null;
  return drafts.map((draft) => ({
    ...draft,
    ...fields,
    ...(due && { due: moveDue(draft.due ?? null, due, context) ?? due }),
    ...(addLabels.length > 0 && { labels: [...(draft.labels ?? []), ...addLabels] }),
  }));
}

/** After a new task, more words may be its title: "remind me to call Bob and cancel the order". */
function afterCreate(request: Request, { language }: Context): Request | null {
  const { text } = request;
  const { choreVerbs, mentionsTasks, asking } = language.words;
  const [intent] = request.intents;
  const target = targetOf(intent);
  if (!intent || intent.kind === 'remark' || target?.kind === 'recent' || isIncomplete([intent])) return null;
  if (!isWrite(intent)) return atStart(asking).test(text) ? request : null;
  const isExplicit = has(mentionsTasks, text) || (target && target.kind !== 'described');
  if (isExplicit) return { ...request, intents: request.intents.filter(isWrite) };
  if (atStart(choreVerbs).test(text)) return null;
  return target ? withIntents(request, (each) => ({ ...each, isTentative: true })) : request;
}

/** Words that lean on the request before them: a further value, the same again, or another task and value. */
function continuation(said: string, previous: Request, context: Context): Request | null {
  const { language } = context;
  const [intent] = previous.intents;
  const target = targetOf(intent);
  const text = stripPoliteness(said, language);
  if (intent?.kind === 'create') {
    // "Add milk to Home and eggs to Work".
    const request = intent.drafts[0]?.project ? readOrder(`${previous.text.split(' ')[0]} ${said}`, context) : null;
    const [added] = request?.intents ?? [];
    return request && added?.kind === 'create' && added.drafts[0]?.project ? { ...request, text } : null;
  }
  // After "except A", an "and B" is a further exception.
  if (!intent || !target || !isWrite(intent) || target.except) return null;
  const edit = intent.kind === 'change' && readEdit(text, context);
  if (edit)
    return {
      ...previous,
      text,
      intents: [{ kind: 'change', target: { ...lastTask, isPlural: true } as typeof target, edit }],
    };
  const again = firstRead(language.followUps.same, said.replace(/[.!]$/, ''), ({ task = '' }) =>
    retarget(intent, task, context),
  );
  if (again && !readOther(said, context)?.intents.some(isWrite))
    return { ...previous, text, intents: [{ ...again, isTentative: false }] };
  const request = intent.kind === 'change' && previous.lead ? readOrder(previous.lead + said, context) : null;
  return request && !isIncomplete(request.intents) ? { ...request, text } : null;
}

/** Adds a request to those before it. Null if it can only be more of a new task's title. */
function withRequest(done: Reading, request: Request, context: Context): Reading | null {
  const previous = done.at(-1);
  const [last] = previous?.intents ?? [];
  if (!previous || last?.kind !== 'create') return [...done, request];
  const drafts = intoDrafts(last.drafts, request.intents[0], context);
  if (drafts) return done.with(-1, { ...previous, intents: [{ ...last, drafts }] });
  const next = afterCreate(request, context);
  return next && [...done, next];
}

class Splitter {
  readonly #message: string;
  readonly #context: Context;
  readonly #parts: Part[];
  #attempts = 0;
  /** The first part that no reading got past. */
  #stuckAt = 0;

  constructor(message: string, context: Context) {
    this.#message = message;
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
    const { background, conjunction, refusal } = language.words;
    const text = this.#text(from, to);
    if (is(refusal, stripPoliteness(text, language))) return !isSeveral(targetOf(previous?.intents[0]));
    const isJoined = [from, to].some((index) => has(conjunction, this.#parts[index]?.joint ?? ''));
    return is(background, text) && !isJoined && !isQuestion(text, language);
  }

  #request(from: number, to: number, done: Reading, preamble: string): Request | null {
    if (++this.#attempts > maxAttempts) return null;
    const context = { ...this.#context, preamble };
    const text = this.#text(from, to);
    const previous = done.at(-1);
    const request =
      readOrder(text, context) ?? (previous && continuation(text, previous, context)) ?? readOther(text, context);
    const isLast = to === this.#parts.length;
    // In "complete 12 and 13", a name by itself is no request to show that task.
    if (previous && request?.intents[0]?.kind === 'show' && !request.lead) return null;
    if (!request || (!isLast && isIncomplete(request.intents))) return null;
    const [intent] = request.intents;

    return intent?.kind === 'remark' && (from > 0 || !isLast) ? null : request;
  }

  *#readings(from: number, done: Reading, preamble = ''): Generator<Reading> {
    const count = this.#parts.length;
    if (from === count) return yield done;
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

  *#pastBackground(from: number, done: Reading): Generator<Reading> {
    const { language } = this.#context;
    for (let to = from + 1; to <= this.#parts.length; to++) {
      const text = this.#text(from, to);
      if (done.length > 0) {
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
    if (!preamble || this.#parts[from]?.isWeak) return true;
    const isBackground = this.#isBackground(0, from, undefined);
    // News beside news is a further request.
    if (isNews(intents)) return false;
    if (!intents.some(({ kind }) => kind === 'create'))
      return isBackground && !has(context.language.words.wish, preamble);
    const alone = readOrder(text, context)?.intents.filter(({ kind }) => kind === 'create') ?? [];
    return isBackground || isIncomplete(alone) || parseSchedule(preamble, context) !== null;
  }
}

/** Cuts a message into requests. A reading accounts for every part of it. */
export function parseMessage(text: string, context: Context): Parsed {
  const message = normalize(text);
  if (text.length <= maxRequestLength) return new Splitter(message, context).parse();
  const tooLong: Request = { text: '', intents: [{ kind: 'remark', remark: 'tooLong' }], lead: '' };
  return { readings: [[readVerbatim(message, context) ?? tooLong]] };
}
