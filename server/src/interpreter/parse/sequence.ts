// How a request bears on the one before it in the same message.
import { moveDue } from '../../../../core/src/dates/parse/schedule.ts';
import {
  type Context,
  type Draft,
  type Intent,
  isWrite,
  type Reading,
  type Reference,
  type Request,
  targetOf,
} from '../intent.ts';
import { readEdit } from './edit.ts';
import { retarget } from './follow-up.ts';
import { stripPoliteness } from './normalize.ts';
import { atStart, firstRead, has } from './patterns.ts';
import { isSeveral, lastTasks, mentionedIn } from './reference.ts';
import { readOrder, readOther } from './request.ts';

function withIntents(request: Request, map: (intent: Intent) => Intent | Intent[]): Request {
  return { ...request, intents: request.intents.flatMap(map) };
}

/** "I paid the bill", which is a request only if there is such a task. */
export function isNews([intent]: Intent[]): boolean {
  return intent?.kind === 'complete' && intent.isTentative === true;
}

/** It would only lead to a question, so more of the message probably belongs to it. */
export function isIncomplete([intent]: Intent[]): boolean {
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
export function withAntecedent(request: Request, background: string, { language }: Context): Request {
  const named = mentionedIn(background, language);
  if (!named) return request;
  return withIntents(request, (intent) => {
    const target = targetOf(intent);
    if (intent.kind === 'create' || !(target?.kind === 'recent' || (target && isIncomplete([intent])))) return intent;
    const meant = { ...intent, target: named, isTentative: true } as Intent;
    // After "the gas bill is paid", to "tick it off" must not reach the task of an earlier turn.
    const isFinal = (intent.kind === 'complete' || intent.kind === 'delete') && target?.kind === 'recent';
    return intent.isTentative || (isFinal && !has(language.words.pronoun, background)) ? meant : [meant, intent];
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
export function continuation(said: string, previous: Request, context: Context): Request | null {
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
      intents: [{ kind: 'change', target: lastTasks, edit }],
    };
  const again = firstRead(language.followUps.same, said.replace(/[.!]$/, ''), ({ task = '' }) =>
    retarget(intent, task, context),
  );
  if (again && !readOther(said, context)?.intents.some(isWrite))
    return { ...previous, text, intents: [{ ...again, isTentative: false }] };
  const request = intent.kind === 'change' && previous.lead ? readOrder(previous.lead + said, context) : null;
  return request?.intents[0]?.kind === 'change' && !isIncomplete(request.intents) ? { ...request, text } : null;
}

/** In "complete the first and move the rest", the rest is what the first request leaves. */
function withoutEarlier(request: Request, except: Reference | undefined): Request {
  return withIntents(request, (intent) => {
    const target = targetOf(intent);
    return target?.kind === 'others' && except ? ({ ...intent, target: { ...target, except } } as Intent) : intent;
  });
}

function isAboutUnnamed({ text, intents }: Request, { language: { words } }: Context): boolean {
  const hasPronoun = has(words.it, text) || has(words.them, text);
  return !hasPronoun && intents.some((intent) => isWrite(intent) && targetOf(intent)?.kind === 'recent');
}

/** Adds a request to those before it. Null if it can only be more of a new task's title. */
export function withRequest(done: Reading, request: Request, context: Context): Reading | null {
  const previous = done.at(-1);
  const [last] = previous?.intents ?? [];
  // In "move them all, but skip the dentist", it is an exception.
  if (request.intents[0]?.kind === 'skip' && last && isWrite(last) && isSeveral(targetOf(last))) return null;
  // In "what has no project and no date?", the last words are no order about the tasks listed.
  if (last && !isWrite(last) && isAboutUnnamed(request, context)) return null;
  // An undo would reach an earlier turn, and not the change before it. After a restore, it asks for the same again.
  if (request.intents[0]?.kind === 'undo' && last && last.kind !== 'undo' && isWrite(last))
    return last.kind === 'restore' ? done : null;
  if (!previous || last?.kind !== 'create') return [...done, withoutEarlier(request, targetOf(last))];
  const drafts = intoDrafts(last.drafts, request.intents[0], context);
  if (drafts) return done.with(-1, { ...previous, intents: [{ ...last, drafts }] });
  const next = afterCreate(request, context);
  return next && [...done, next];
}
