import { type Context, type Intent, isWrite, type Request, targetOf } from '../intent.ts';
import { quickAdd } from './create.ts';
import { readAnyQuestion, readBareFilter, readCues } from './cues.ts';
import { ofOpenTasks, readList } from './list.ts';
import { fixSpelling, isQuestion, isWondering, stripOpenings, stripPoliteness } from './normalize.ts';
import { anywhere, atStart, has, is, matches } from './patterns.ts';
import { isSeveral, readException } from './reference.ts';
import {
  commandRules,
  looseRules,
  questionRules,
  type Rule,
  type RuleName,
  type Rules,
  statementRules,
  verbatimRules,
} from './rules.ts';

const maxTypos = 4;
const maxIntents = 4;

/** Where a title may hold the word between two slots, only the real tasks show which split is meant. */
const everySplit: RuleName[] = ['rename', 'addLabels', 'block', 'unblock', 'nest'];

/** The intents of the first rule that fits. After a tentative one, the next rule's are added. */
function applyRules(rules: Rules, text: string, context: Context): Request | null {
  const found: { intent: Intent; lead: string }[] = [];
  for (const [name, rule] of Object.entries(rules) as [RuleName, Rule][]) {
    const results = matches(context.language.requests[name], text).flatMap(({ slots, lead }) => {
      const intent = rule(slots, context);
      return intent ? [{ intent, lead }] : [];
    });
    found.push(...results.take(everySplit.includes(name) ? maxIntents : 1));
    if (found.some(({ intent }) => !intent.isTentative)) break;
  }
  return found[0] ? { text, intents: found.map(({ intent }) => intent), lead: found[0].lead } : null;
}

function asRequest(text: string, intent: Intent | null, isLoose = false): Request | null {
  return intent && { text, intents: [intent], lead: '', isLoose };
}

/** Takes an exception that follows the value: "move everything to Friday except the report". */
function withLateException(rules: Rules, text: string, context: Context): Request | null {
  const { lateException, butNot, afterException } = context.language.words;
  const [, main = '', joint = '', left = ''] = anywhere(`^(.+?)[,;.]? (${lateException}) (.+)$`).exec(text) ?? [];
  const request = main ? applyRules(rules, main, context) : null;
  const [intent] = request?.intents ?? [];
  const target = targetOf(intent);
  if (!request || !intent || !target || target.except) return null;
  if (!isSeveral(target))
    return intent.kind !== 'create' && anywhere(butNot).test(`, ${joint}`) ? { ...request, text } : null;
  const except = readException(left.replace(anywhere(afterException), ''), context);
  return { ...request, text, intents: [{ ...intent, target: { ...target, except } } as Intent] };
}

/** Reads a text as one order to do something. */
export function readOrder(said: string, context: Context): Request | null {
  const { language } = context;
  const corrected = Array.from({ length: maxTypos }, (_, typos) => fixSpelling(said, language, typos + 1));
  for (const spelling of new Set([said, ...corrected])) {
    const text = stripPoliteness(spelling, language);
    const request = withLateException(commandRules, text, context) ?? applyRules(commandRules, text, context);
    // "What has no deadline" asks, where "the report has no deadline" orders.
    const isOnlyAsked =
      (isQuestion(text, language) || atStart(language.words.asking).test(text)) &&
      request?.intents.some((intent) => isWrite(intent) && intent.kind !== 'create');
    const isOnlyWondered = request?.intents[0]?.kind === 'complete' && isWondering(said, language);
    if (request && !isOnlyAsked && !isOnlyWondered) return request;
  }
  return null;
}

function readQuestion(text: string, isAsking: boolean, context: Context): Request | null {
  const { language } = context;
  const asked = applyRules(questionRules, text, context);
  if (asked) return asked;
  const isOrder = !isAsking && has(language.filters.orderWords, text);
  const mentionsTasks = has(language.requests.aboutTasks, text);
  const list = mentionsTasks && !isOrder ? readList(fixSpelling(text, language), context) : null;
  const request = mentionsTasks
    ? asRequest(text, list && (has(language.filters.everything, text) ? list : ofOpenTasks(list)), !isAsking)
    : applyRules(looseRules, text, context);
  if (request && !list?.hasStrayWords) return request;
  const guessed = asRequest(text, isOrder ? null : readCues(text, context), !isAsking);
  return guessed ?? request;
}

/** A comment, or notes to turn into tasks. Their closing words and punctuation are kept. */
export function readVerbatim(said: string, context: Context): Request | null {
  const read = (text: string): Request | null => applyRules(verbatimRules, text, context);
  return read(stripOpenings(said, context.language)) ?? read(stripPoliteness(said, context.language));
}

function readStatement(said: string, context: Context): Request | null {
  const text = stripPoliteness(said, context.language);
  const request = withLateException(statementRules, text, context) ?? applyRules(statementRules, text, context);
  return request?.intents[0]?.kind === 'complete' && has(context.language.words.hedge, said) ? null : request;
}

/** Reads a text that is no order as one statement or question. */
export function readOther(said: string, context: Context): Request | null {
  const { language } = context;
  const text = stripPoliteness(said, language);
  if (is(language.words.refusal, text)) return asRequest(text, { kind: 'remark', remark: 'dismissal' }, true);
  const isAsking = said.endsWith('?') || isQuestion(text, language) || atStart(language.words.showing).test(text);
  const stated = isAsking ? null : readStatement(said, context);
  if (stated?.intents.some(({ isTentative }) => !isTentative)) return stated;
  const other =
    (isAsking ? null : asRequest(text, quickAdd(text, context))) ??
    readQuestion(text, isAsking, context) ??
    readQuestion(fixSpelling(text, language), isAsking, context) ??
    asRequest(text, isAsking ? readAnyQuestion(text, context) : readBareFilter(text, context), true);
  return stated && other ? { ...stated, intents: [...stated.intents, ...other.intents] } : (stated ?? other);
}
