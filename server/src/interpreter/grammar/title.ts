import { unquote } from './normalize.ts';
import { phrase, unless, whole } from './rule.ts';
import { capitalise, list } from './vocabulary.ts';

/** These say what the reminder does, and not what the task is. */
const purpose = phrase`(to|that|which)[ will] ((remind|alert|notify|tell)[s] (me|us)|go[es] off|repeat[s]${'(?= (?:to|about|for) )'})|
  (telling|alerting) me|so [that ]i ([can |will ]remember|(do not|don[']t|won[']t) forget)|
  (on|in|to) my (phone|calendar)${'(?= (?:to|about|for|that) )'}|(not to|to not) forget`;
const firstConnector = phrase`${purpose}|for me|[set[ up]|made|created|added] (for|to)|set[ up]$|reminding me|to remember|
  that says|saying|with the title|of|on|regarding`;
const connector = phrase`to[o]|that|about|for|called|named|titled`;
const leadIn = new RegExp(
  `^[,:; -]*(?:(?:${firstConnector}|${connector})(?:[ :]+|$))?(?:${connector}(?:[ :]+|$))?`,
  'i',
);
const obligation = new RegExp(
  phrase`^((i|we)[ still| really]( (need|have|want|got|forgot|am supposed) to| must| should|'ve got to| gotta)|
    (i|we) have${unless(' to| been| not| no')}|(my|the) reminder (to|for|about)|(make|be) sure (to|[that ]i)|
    there( is|'s)${'(?= an? )'}|i am${'(?= due )'})[ remember to] `,
  'i',
);
const trailingFiller = new RegExp(
  phrase`[${'[.,;]'} set it|[,|;] (and|do it${'(?<=[,;] do it)'}|that is|which is|it[']s|is|are|${'(?<! is | are )'}due|starting|[is ]coming up|at|and repeat[ it]|
    and (set|start|send) (it|(the|an?) (reminder|alert))|and (alert|notify) (me|via|by)[ *]|
    (by (putting|adding)|and (put|add)) it (on|to) ${list})]${'[ ,;:]{0,3}'}$`,
  'i',
);
const placeholder = whole(
  phrase`[(do|get|remember) ][it|this|that|something|stuff|((a|an|new|extra|this|that|some) ){0,3}(item|task|thing|one)[s]][ done][[ ](later[ on]|again|also|too|soon|in a (bit|while))]`,
);

/** The title within "to call the bank" or "that I need to call the bank". Empty for "do this later". */
export function titleIn(text: string): string {
  const title = text.replace(leadIn, '').replace(obligation, '').replace(trailingFiller, '');
  return placeholder.test(title) ? '' : capitalise(unquote(title));
}
