import type { Turn } from '../../agent/conversation.ts';
import {
  type Context,
  type Filter,
  type Intent,
  isWrite,
  type Reading,
  type Reference,
  type Request,
  targetOf,
} from '../intent.ts';
import { has } from '../parse/patterns.ts';
import { described } from '../parse/reference.ts';
import { all, type Script } from '../script.ts';
import { matchTasks } from './match.ts';
import { type Found, type Missing, type Resolution, resolve, type Unclear } from './references.ts';

/** An intent with its tasks. `target` is `previous` if it means the tasks of the request before it. */
export interface Resolved {
  text: string;
  intent: Intent;
  target?: Resolution | 'previous';
  other?: Resolution;
}

export interface Obstacle {
  request: Resolved;
  problem: Unclear | Missing;
  scope: Filter;
}

const open: Filter = { status: 'Open' };
const completed: Filter = { status: 'Completed' };

function scopesFor(intent: Intent): Filter[] {
  if (intent.kind === 'restore') return [{ trashed: true }];
  if (intent.kind === 'change' && intent.edit.status === 'Pending') return [{}];
  const target = targetOf(intent);
  const isNamed = target?.kind === 'described' && target.words.length > 0;
  const mayBeDone = !isWrite(intent) || ['delete', 'duplicate', 'comment'].includes(intent.kind);
  return isNamed && mayBeDone ? [open, completed] : [open];
}

function* resolveIntent(
  intent: Intent,
  text: string,
  followsTasks: boolean,
  earlier: readonly Turn[],
  context: Context,
): Script<Resolved> {
  const { language } = context;
  if (intent.kind === 'create' && intent.ifExisting) {
    const changed = yield* resolveIntent(intent.ifExisting, text, false, earlier, context);
    return problemOf(changed) ? { text, intent } : changed;
  }
  const target = intent.kind === 'list' ? undefined : targetOf(intent);
  if (!target) return { text, intent };
  const find = (reference: Reference, scopes: Filter[]): Script<Resolution> =>
    resolve(reference, { language, earlier, scopes });
  const other = intent.kind === 'change' && intent.link ? [find(intent.link.other, [open, completed])] : [];
  if (target.kind === 'recent' && followsTasks)
    return { text, intent, target: 'previous', other: (yield* all(other))[0] };
  const [own, linked] = yield* all([find(target, scopesFor(intent)), ...other]);
  return { text, intent, target: own, other: linked };
}

/** What stops a request. Reading is never stopped by doubt: it shows what may be meant. */
function problemOf({ intent, target, other }: Resolved): Unclear | Missing | undefined {
  const problems = [target, other].filter(
    (each): each is Unclear | Missing => typeof each === 'object' && each.outcome !== 'found',
  );
  return problems.find((problem) => {
    if (isWrite(intent) || !('choices' in problem) || problem.outcome === 'unnamed') return true;
    return intent.isTentative && problem.choices.every((task) => 'weak' in task && task.weak);
  });
}

/** A tentative intent is worth a question only if some task has part of its words. */
function isUnfounded(resolved: Resolved): boolean {
  const outcome = problemOf(resolved)?.outcome;
  return resolved.intent.isTentative === true && outcome !== undefined && outcome !== 'several' && outcome !== 'near';
}

function* resolveRequest(
  { text, intents }: Request,
  followsTasks: boolean,
  earlier: readonly Turn[],
  context: Context,
): Script<Resolved> {
  const each = yield* all(intents.map((intent) => resolveIntent(intent, text, followsTasks, earlier, context)));
  const founded = each.filter((resolved) => !isUnfounded(resolved));
  const clear = founded.find((resolved) => !problemOf(resolved));
  return ((clear?.intent.isTentative ? clear : undefined) ??
    founded.find((resolved) => !problemOf(resolved) || resolved.intent.isTentative) ??
    founded[0] ??
    each[0]) as Resolved;
}

function* resolveReading(reading: Reading, earlier: readonly Turn[], context: Context): Script<Resolved[]> {
  const hasTasks = (request: Request | undefined): boolean => targetOf(request?.intents[0]) !== undefined;
  return yield* all(
    reading.map((request, index) => resolveRequest(request, hasTasks(reading[index - 1]), earlier, context)),
  );
}

/** Puts the person's answers in the place of the open questions, in the order in which those were asked. */
function withAnswers(requests: Resolved[], answers: readonly number[][]): Resolved[] {
  const left = answers.values();
  function settle<Given extends Resolved['target']>(resolution: Given): Given | Found {
    const ids = typeof resolution === 'object' && 'choices' in resolution && left.next().value;
    return ids ? { outcome: 'found', ids } : resolution;
  }
  return requests.map((request) => ({ ...request, target: settle(request.target), other: settle(request.other) }));
}

/** A delete's confirmation shows the title anyway, so it needs no question first if the whole title was said. */
function withoutNeedlessQuestion(request: Resolved, { language }: Context): Resolved {
  const { intent, target, text } = request;
  const [only, other] = typeof target === 'object' && target.outcome === 'near' ? target.choices : [];
  if (intent.kind !== 'delete' || intent.isTentative || !only || other) return request;
  const isWholeTitle =
    matchTasks(described(only.title, language), [{ ...only, title: text }], language).sure.length > 0;
  const isConditional = has(language.words.condition, text) && !has(language.words.condition, only.title);
  return isWholeTitle && !isConditional ? { ...request, target: { outcome: 'found', ids: [only.id] } } : request;
}

/** A coarser cut may stand for a finer one where that was a mistake, as in "Salt and pepper". It may not lose a request. */
function mayReplace(finer: Resolved[], coarser: Resolved[]): boolean {
  const doubts = finer.filter((request) => problemOf(request));
  const isKept = ({ text }: Resolved): boolean => coarser.some((request) => request.text === text);
  const isMistake = (request: Resolved): boolean =>
    request.intent.isTentative === true && problemOf(request)?.outcome !== 'several';
  if (doubts.some(isMistake) && doubts.every((request) => isMistake(request) || isKept(request))) return true;
  const isCreation = ({ intent }: Resolved): boolean => intent.kind === 'create';
  const writes = (requests: Resolved[]): number =>
    requests.filter((each) => isWrite(each.intent) && !isCreation(each)).length;
  if (coarser.length >= finer.length && writes(coarser) >= writes(finer)) return true;
  const isOneTitle = ({ target }: Resolved): boolean => typeof target === 'object' && 'tasks' in target;
  const joined = coarser.filter(({ text }) => !finer.some((request) => request.text === text));
  return joined.length > 0 && joined.every((request) => !isCreation(request) && isOneTitle(request));
}

/**
 * Picks the first reading whose tasks all exist. Without one, it gives what stops the likeliest, or null if the message
 * only looked like a request.
 */
export function* resolveMessage(
  [first, ...others]: readonly Reading[],
  answers: readonly number[][],
  earlier: readonly Turn[],
  context: Context,
): Script<Resolved[] | Obstacle | null> {
  if (!first) return null;
  const isClear = (requests: Resolved[]): boolean => !requests.some(problemOf);
  const likeliest = yield* resolveReading(first, earlier, context);
  const rest = isClear(likeliest) ? [] : yield* all(others.map((reading) => resolveReading(reading, earlier, context)));
  const readings = [likeliest, ...rest];
  const clear = readings.find(
    (requests) => isClear(requests) && (requests === likeliest || mayReplace(likeliest, requests)),
  );
  if (clear) return clear;

  const founded =
    readings.find((requests) => !requests.some(isUnfounded)) ?? (likeliest.every(isUnfounded) ? undefined : likeliest);
  if (!founded) return null;
  const answered = withAnswers(
    founded.length === 1 ? founded.map((request) => withoutNeedlessQuestion(request, context)) : founded,
    answers,
  );
  const request = answered.find((each) => problemOf(each)?.outcome === 'none') ?? answered.find(problemOf);
  const problem = request && problemOf(request);
  return problem ? { request, problem, scope: scopesFor(request.intent)[0] ?? {} } : answered;
}
