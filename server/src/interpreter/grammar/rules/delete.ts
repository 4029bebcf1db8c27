import type { Command, Context } from '../command.ts';
import { splitDay } from '../filter.ts';
import { anyPlace } from '../place.ts';
import { phrase, type Rule, rule, unless } from '../rule.ts';
import { readTarget } from '../target.ts';
import { list, mentionsTasks, taskNoun } from '../vocabulary.ts';

const discard = phrase`delete|remove|cancel|erase|clear|wipe|drop${unless(' off')}|discard|trash|scrap|kill|nuke|purge|dismiss|
  eliminate|discontinue|unset|nix|disregard|get rid of[f]|throw (away|out)|do away with|forget[ about]|take (off|away)`;
const discarded = phrase`deleted|removed|cancel[l]ed|erased|taken off|cleared|wiped|emptied|gone`;
const anyMore = phrase`[ any[ ]more| any longer]`;

function remove([task = '']: string[], context: Context): Command {
  return { kind: 'delete', target: readTarget(task, context) };
}

function emptyList([name = '', detail = '']: string[], context: Context): Command | null {
  const place = /list/i.test(name) ? anyPlace(name, context) : null;
  const { day } = splitDay(detail, context);
  const filter = { ...place, ...(day ? { dueFrom: day, dueUntil: day } : detail && { project: detail }) };
  return place && { kind: 'delete', target: { kind: 'described', text: name, words: [], filter, isPlural: true } };
}

export const deleteRules: Rule[] = [
  rule(
    [
      phrase`(${discard}|empty|blank|reset|clean)[ out| up| off] <${list}>[ (called|named|titled|for) <**>| completely| entirely| out| clean]`,
      phrase`(make|get|have|i (need|want)) <${list}> [to be ][completely ](empty|blank|clear|${discarded})[ out]`,
    ],
    emptyList,
  ),
  rule(
    [
      phrase`${discard}[ out] <**>`,
      phrase`(take|get|pull) [out ]<* (off|of|from) ${list}>`,
      phrase`take <*> off[ there]`,
      phrase`(stop|quit|no more|do not|don[']t|no need to|you don[']t (need|have) to) remind[ing|er[s]][ me] <*>${anyMore}`,
      phrase`i (do not|don[']t|no longer) (need|want|have) (to be reminded|reminding) <*>${anyMore}`,
      phrase`(can|could) <*> be ${discarded}`,
      phrase`<* ${taskNoun}>[,] (delete|remove|cancel)`,
      phrase`${unless('what|which|how|why|is|was|has|have|did')}<*> (can|should|must|need[s] to) (be ${discarded}|come off)[ [from |of ]${list}]`,
      phrase`i (need|want|would like) <*> [to be ](${discarded}|off)[ [from |of ]${list}]`,
    ],
    remove,
  ),
  // These verbs are as often about lights or music.
  rule(
    [
      phrase`((turn|switch|shut) off|take (out|down)|stop|disable|deactivate|end|undo|silence) <**>`,
      phrase`(turn|switch|shut) <*> off`,
      phrase`i ((do not|don[']t|won[']t) (need|want)|no longer (need|want)) <${'[^,;]+?'}>${anyMore}`,
    ],
    ([task = ''], context) => (mentionsTasks(task) && !/ so /i.test(task) ? remove([task], context) : null),
  ),
];
