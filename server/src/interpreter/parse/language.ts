import { type Context, isVague } from '../intent.ts';
import { english } from '../languages/en/index.ts';
import type { Language } from '../languages/language.ts';
import { withoutAccents } from '../languages/notation.ts';
import { maxRequestLength, type Parsed, parseMessage } from './message.ts';

function commonWordsIn(message: string, { words, filters }: Language): number {
  const said = withoutAccents(message.slice(0, maxRequestLength).toLowerCase()).split(/\P{L}+/u);
  return said.filter((word) =>
    [words.filler, words.commandWords, filters.askingWords].some((list) => list.includes(word)),
  ).length;
}

function isFollowed({ readings: [first] }: Parsed): boolean {
  return first !== undefined && !first.some(isVague);
}

/** Reads a message in the person's language or in English. The one with more of its common words is tried first. */
export function parseInEither(message: string, context: Context): Parsed & { language: Language } {
  const own = context.language;
  const parseIn = (language: Language) => ({ ...parseMessage(message, { ...context, language }), language });
  const looksEnglish = commonWordsIn(message, english) > commonWordsIn(message, own);
  const first = parseIn(looksEnglish ? english : own);
  if (own === english || isFollowed(first)) return first;
  const second = parseIn(looksEnglish ? own : english);
  // Any words with a date may be a request in English, so that needs more to go on.
  const isLikely = looksEnglish || !second.readings[0]?.[0]?.intents[0]?.isTentative;
  return isFollowed(second) && isLikely ? second : first;
}
