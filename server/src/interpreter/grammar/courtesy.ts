import { phrase, unless } from './rule.ts';

const openings = phrase`please|pls|plz|kindly|hey|hi|hello|ok[ay]|so|and|also|now|then|just|oh|oops|actually|well|yes|no,|
  thanks|sorry|remit|assistant|alexa|siri|
  (can|could|would|will) (you|u|we)[ be able to| mind]|(can|could|may) i|do you mind|you (can|could|should)|let[']s|
  i[ would|[']d] (want|need|like|love|wish|have)[ for][ you] to|i (wanna|gotta|said)|
  [i was wondering |i[']d appreciate it ]if you (could|can|would)|is it possible to|
  go ahead and|hurry up and|help me[ to]${unless(' remember')}|(be|make) sure (to|you)|do me a favo[u]r and`;
const beforeAnOrder = `${phrase`(do not|don[']t) forget to|remember to`}(?= (?:set|add|remind|put) )`;
const closings = phrase`please|pls|plz|for me|as well|too|if you (can|could|would)|(can|could|will|would) you[ do that]|
  i( would|'d) appreciate (it|that)|would be (great|nice|good|helpful)`;
/** Without a comma or a stop before them, these may end a title: "check that it is ok". */
const afterthoughts = phrase`thanks|thank you|thx|ok[ay]`;

const opening = new RegExp(`^(?:${openings}|${beforeAnOrder})[,.!]? +`, 'i');
const closing = new RegExp(`(?:[,.!?;]? ${closings}|[,.!?;] ${afterthoughts}|(?<!say|send|give) thanks|[.!?, ])$`, 'i');
const mostLayers = 8;

/** The request without its politeness and its closing punctuation. */
export function withoutCourtesy(text: string): string {
  let plain = text.trim();
  for (let layer = 0; layer < mostLayers; layer++) plain = plain.replace(opening, '').replace(closing, '');
  // A final full stop may belong to "p.m." or "D.I.Y."
  return /\.\p{L}$/u.test(plain) && text.includes(`${plain}.`) ? `${plain}.` : plain;
}
