import { isTypoOf } from '../words.ts';
import { phrase, unless } from './rule.ts';

const openings = phrase`please|pls|plz|kindly|hey|hi|hello|ok[ay]|so|and|also|now|then|just|oh|oops|actually|well|yes|no,|
  thanks|sorry|remit|assistant|alexa|siri|
  (can|could|would|will) (you|u|we)[ be able to| mind]|(can|could|may) i|do you mind|you (can|could|should)|let[']s|
  i[ would|[']d] (want|need|like|love|wish|have)[ for][ you] to|i (wanna|gotta|said)|
  [i was wondering |i[']d appreciate it ]if you (could|can|would)|is it possible to|
  go ahead and|hurry up and|help me[ to]${unless(' remember')}|(be|make) sure (to|you)|do me a favo[u]r and`;
const beforeCommand = `${phrase`(do not|don[']t) forget to|remember to`}(?= (?:set|add|remind|put) )`;
const closings = phrase`please|pls|plz|for me|as well|too|if you (can|could|would)|(can|could|will|would) you[ do that]|
  i( would|'d) appreciate (it|that)|would be (great|nice|good|helpful)`;
/** Without a comma or a stop before them, these may end a title: "check that it is ok". */
const afterthoughts = phrase`thanks|thank you|thx|ok[ay]`;

const opening = new RegExp(`^(?:${openings}|${beforeCommand})[,.!]? +`, 'i');
const closing = new RegExp(`(?:[,.!?;]? ${closings}|[,.!?;] ${afterthoughts}|(?<!say|send|give) thanks|[.!?, ])$`, 'i');
const maxPasses = 8;

/** The request without its politeness and its closing punctuation. */
export function stripPoliteness(text: string): string {
  let plain = text.trim();
  for (let layer = 0; layer < maxPasses; layer++) plain = plain.replace(opening, '').replace(closing, '');
  // A final full stop may belong to "p.m." or "D.I.Y."
  return /\.\p{L}$/u.test(plain) && text.includes(`${plain}.`) ? `${plain}.` : plain;
}

const commandWords = `add create make remind reminder reminders task tasks show list what find search summary delete
  remove cancel complete completed finish finished mark done undo change update rename move push postpone reschedule
  assign comment priority high urgent pending overdue upcoming progress today tomorrow please`.split(/\s+/);
const shortTypos: Record<string, string> = {
  ad: 'add',
  addd: 'add',
  tsk: 'task',
  tsks: 'tasks',
  sho: 'show',
  wat: 'what',
};

function respell(word: string): string {
  const typed = word.toLowerCase();
  if (commandWords.includes(typed)) return word;
  if (Object.hasOwn(shortTypos, typed)) return shortTypos[typed] ?? word;
  return commandWords.find((known) => isTypoOf(typed, known)) ?? word;
}

/** Corrects up to `maxFixes` misspelt command words. Callers keep that low, since the rest may be a title. */
export function fixSpelling(text: string, maxFixes = Number.POSITIVE_INFINITY): string {
  let fixes = 0;
  return text.replace(/\b[a-z]{2,12}\b/gi, (word) => {
    const spelt = fixes < maxFixes ? respell(word) : word;
    if (spelt !== word) fixes++;
    return spelt;
  });
}

const noBreakSpace = '\u00A0';

/** Makes each quotation one word, so that no rule can look inside it. */
export function protectQuotes(text: string): string {
  return text.replace(/"[^"]*"|“[^“”]*”|(?<!\S)'[^']+'(?!\w)/g, (quotation) => quotation.replaceAll(' ', noBreakSpace));
}

export function isQuoted(text: string): boolean {
  return /^(?:"[^"]+"|“[^“”]+”|'[^']+'|‘[^‘’]+’)$/.test(text);
}

/** The text as it is to be stored: unsealed, and without quotes around the whole of it. */
export function unquote(text: string): string {
  return (isQuoted(text) ? text.slice(1, -1) : text).replaceAll(noBreakSpace, ' ').trim();
}
