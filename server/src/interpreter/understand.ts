import type { Turn } from '../agent/conversation.ts';
import { translatorFor } from '../lib/i18n.ts';
import { type Context, type Intent, type Request, targetOf } from './intent.ts';
import type { Language } from './languages/language.ts';
import { readDraft } from './parse/draft.ts';
import { readFollowUp } from './parse/follow-up.ts';
import { parseInEither } from './parse/language.ts';
import { maxRequestLength, type Parsed } from './parse/message.ts';
import { isQuestion, normalize, possibleTitle, stripPoliteness } from './parse/normalize.ts';
import { anywhere, has, is, slotsOf } from './parse/patterns.ts';
import { readReference } from './parse/reference.ts';
import { isTitleQuestion, isWhichQuestion } from './replies.ts';
import { matchTasks } from './resolve/match.ts';
import { hasWritten, lastSeenTasks } from './resolve/memory.ts';

export interface Understood extends Parsed {
  language: Language;
  /** The tasks that the person has chosen since, one list for each question about the message. */
  answers: number[][];
  /** The request before this one, for "show more". */
  previous?: Intent;
}

/** A thread keeps no intents, so earlier messages are read again, this many at most. */
const maxTurnsBack = 5;

function chosenIds(message: string, choices: number[], earlier: readonly Turn[], context: Context): number[] {
  const { language } = context;
  const { words } = language;
  const plain = stripPoliteness(message, language);
  const text = slotsOf(words.choice, plain)?.choice ?? plain;
  if (is(words.yes, message.trim().replace(/[.!]$/, ''))) return choices.length === 1 ? choices : [];
  if (is(words.allOfThem, text)) return choices;
  // A bare number is first read as a list position, then as an id.
  if (/^\d\d?$/.test(text) && Number(text) <= choices.length) return choices.slice(Number(text) - 1, Number(text));

  const reference = readReference(text, context);
  if (reference.kind === 'ids') return reference.ids.filter((id) => choices.includes(id));
  if (reference.kind === 'listed') return reference.positions.flatMap((position) => choices.at(position) ?? []);
  if (reference.kind !== 'described') return [];
  const tasks = lastSeenTasks(choices, earlier);
  const [{ dueFrom, priority, project, view } = {}] = reference.filters;
  const fitting =
    reference.words.length > 0
      ? matchTasks(reference, tasks, language).sure
      : tasks.filter(
          (task) =>
            (dueFrom && task.due?.startsWith(dueFrom)) ||
            (project && task.project === project) ||
            (view === 'overdue' && task.overdue) ||
            task.priority === priority,
        );
  return fitting.length === 1 ? fitting.map(({ id }) => id) : [];
}

/** Asked for a title, "finish the slides" or "cancel the gym" is one. "Cancel task 3" and "show my tasks" are not. */
function isTitle(message: string, intent: Intent | undefined, { language }: Context): boolean {
  if (!intent) return !isQuestion(message, language);
  if (intent.kind === 'create') return true;
  return intent.kind !== 'list' && targetOf(intent)?.kind === 'described' && !has(language.words.notATitle, message);
}

/** Gives the title to the new task that lacked one. */
function withTitle(asked: Understood, message: string, intent: Intent | undefined, context: Context): Understood {
  const given = intent?.kind === 'create' ? intent.drafts : [readDraft(normalize(message).replace(/\.$/, ''), context)];
  const complete = (each: Intent): Intent =>
    each.kind === 'create' && !each.drafts[0]?.title
      ? { ...each, drafts: given.map((draft) => ({ ...each.drafts[0], ...draft })) }
      : each;
  const readings = asked.readings.map((reading) =>
    reading.map((request) => ({ ...request, intents: request.intents.map(complete) })),
  );
  return { ...asked, readings };
}

/** It gives way to a follow-up. */
function isWeak({ isLoose, intents: [intent] }: Request): boolean {
  return intent?.kind === 'remark' || (intent?.kind === 'list' && Boolean(isLoose || intent.isTentative));
}

/** Reads a message in the light of the thread: as an answer to our question, a follow-up, or new requests. */
export function understand(message: string, earlier: readonly Turn[], own: Context, depth = 0): Understood {
  const parsed = { ...parseInEither(message, own), answers: [] };
  const context = { ...own, language: parsed.language };
  const last = earlier.at(-1);
  if (!last || depth === maxTurnsBack || message.length > maxRequestLength) return parsed;
  const first = parsed.readings[0]?.[0];
  const intent = first?.intents[0];
  const t = translatorFor(context.locale);
  const [asksWhich, asksTitle] = [isWhichQuestion(last.listing.caption, t), isTitleQuestion(last.reply, t)];
  const { followUps, words } = context.language;
  const text = normalize(message).replace(anywhere(`(?:${followUps.closings})?[ .!?]*$`), '');
  // "Add it", after a message that was offered as a task.
  const isOffered =
    intent?.kind === 'create' && !intent.drafts[0]?.title && has(words.it, text) && last.steps.length === 0;
  const offered = isOffered && possibleTitle(last.message, context.language);
  if (offered) return withTitle(parsed, offered, undefined, context);
  const standsAlone =
    intent && !intent.isTentative && !first?.isLoose && intent.kind !== 'more' && !has(followUps.opening, text);
  if (standsAlone && !asksWhich && !asksTitle) return parsed;

  const before = understand(last.message, earlier.slice(0, -1), own, depth + 1);
  if (asksWhich) {
    const ids = chosenIds(message, last.listing.taskIds, earlier, context);
    if (ids.length > 0) return { ...before, answers: [...before.answers, ids] };
  }
  if (asksTitle && isTitle(message, intent, context)) return withTitle(before, message, intent, context);

  const latest = before.readings[0]?.at(-1)?.intents[0];
  const previous = latest?.kind === 'more' ? before.previous : latest;
  const intents = previous && !is(words.refusal, text) && readFollowUp(text, previous, context);
  if (!intents) return { ...parsed, previous };
  // With nothing to take back, an undo would reach an older turn.
  const reading = intents
    .filter(({ kind }) => kind !== 'undo' || hasWritten(last))
    .map((each): Request => ({ text, intents: [each], lead: '' }));
  const isDoubtful = intents.some(({ isTentative }) => isTentative);
  const likelier = isDoubtful ? parsed.readings.filter((each) => !each.some(isWeak)) : [];
  return { ...parsed, previous, readings: [...new Set([...likelier, reading, ...parsed.readings])] };
}
