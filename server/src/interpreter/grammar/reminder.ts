import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import type { Context, Draft } from './command.ts';
import { leadTime, readDraft } from './draft.ts';
import { anywhere, phrase, unless, whole } from './rule.ts';
import { length, word } from './vocabulary.ts';

const relation = phrase`wife|husband|partner|(boy|girl)friend|[grand](son|daughter|mother|father|parents|children|kids)|
  mom|mum|dad|grand(ma|pa)|sister|brother|friends|room[ ]mate[s]|boss|co[-]workers|family|group|team|club|class|staff`;
export const people = phrase`(my|the|our) (${word} ){0,2}${relation}|${word} group|mom|mum|dad|everyone|us|myself|
  me and [my |the ]${word}|[my ]${word} and (me|I|myself)`;

const audience = whole(phrase`(for|to|with|and) <${people}>`);
const namedAudience = /^(?:for|and) (\p{Lu}\p{Ll}+(?: and \p{Lu}\p{Ll}+)?)$/u;
/** When a reminder is wanted, in words that give no date. */
const occasion = anywhere(
  phrase`^(if|while|as soon as|after|before|during|at|around|between|every|and|or|first thing|in (an?|the)|
    [for ](when[ever]|once (i|we)|(twice|${word} times) a|(${length}|the ${word}) (before|after|prior))|
    (again|early|late[r]|sometime|once|twice|hourly)$)`,
);
/** This "to" begins what is to be done, unlike those of "get to work", "a trip to Rome" and "3 to 4". */
const toAVerb = `(?<!\\b(?:get|go|got|going|come|drive|head|back|way|prior) )to ${unless('the|my|an?|\\d+\\w*')}(?!\\p{Lu})`;
const prefaced = new RegExp(
  `^(?!(?:about|that|of) |${toAVerb})(.{2,80}?),? ((?:${toAVerb}|about (?!\\d)|that ).+)$`,
  'su',
);

/** Remit cannot notify other people, so the intended person goes into the description. */
export function withAudience(who: string, draft: Draft): Draft {
  return /^(?:me|myself|us|)$/i.test(who) ? draft : { description: `Remind ${who}.`, ...draft };
}

/** Reads what follows "remind me" or "a reminder". Before the task, it may say when or for whom: "after dinner to …". */
export function readReminder(text: string, context: Context): Draft {
  const [, preface = '', task = ''] = prefaced.exec(text) ?? [];
  const { title: unread, spans } = parseQuickAdd(preface, { ...context, projects: [] });
  const withoutPreface = (): Draft => readDraft([...spans.map((span) => span.text), task].join(' '), context);

  // A name alone may be what the reminder is about, as in "for Netflix about the price".
  const [, who] = audience.exec(unread) ?? (task.startsWith('to ') ? namedAudience.exec(unread) : null) ?? [];
  if (who) return withAudience(who, withoutPreface());
  return occasion.test(unread) ? { ...leadTime(preface), ...withoutPreface() } : readDraft(text, context);
}
