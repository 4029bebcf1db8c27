import { keywords } from '../../words.ts';
import type { Command, Context, Filter } from '../command.ts';
import { readFilter } from '../filter.ts';
import { fixSpelling } from '../normalize.ts';
import { knownPlace } from '../place.ts';
import { anywhere, phrase, type Rule, rule, unless, whole } from '../rule.ts';
import { readTarget } from '../target.ts';
import { done, list, looseTaskNoun, taskNoun, word } from '../vocabulary.ts';

const whatIs = phrase`what([']s| is| are| else is)`;
const show = phrase`(show|display|list|view|open|see|get|give|read|tell|pull up|bring up|${whatIs})[ me]`;
const someDay = phrase`today|tomorrow|tonight|(this|next) week[end]|${'\\w+'}day`;
const things = phrase`what|thing[s]|anything|something|stuff|jobs`;

/** A sentence that has one of these and no command is a request to list tasks. */
const aboutTasks = anywhere(
  phrase`${taskNoun}|my (next|upcoming) alert[s]|(an|any) alert[s] set|^did you remind|my (alerts|agenda|plate|to do)|^list[s][ all| everything| to do]$|^today$|over[ ]due|
    ${word} [check|to[-]do]list[s]${'(?! of (?!things|stuff|items))'}|
    (${whatIs}|anything|everything)[ still] (due|left|pending|next$|late|urgent|open$|done|coming up|upcoming|outstanding)|
    ${things}* ((have|need[s]|got|supposed|left|planning) to (do|get done|be done|finish|accomplish|complete))${unless(' to| if| when| in order')}|
    ${things}* (remember[ing]|recall|(keep|bear) in mind|remind[ed]|forg(e|o)t[ten]|to be done)|remember* what|
    what (should i (do|work on|focus on)[ next| now| first| today]$|am i working on|(did|have) i (finish|complete|get done|done))|
    ^(${whatIs}[ on| up]|what about|[* ](do i|that i|have i) (have|got)[ on| planned| scheduled| going on])[ for| on] ${someDay}$`,
);

/** Patterns that capture the search subject, most specific first. */
const subjects = [
  phrase`(is|are|if|whether|that|have|got|put|add[ed]|include[d]|down) ${unless('on|in')}<*> [is |are ][already |scheduled |listed ](on|in|to) ${list}`,
  phrase`(${looseTaskNoun}|list|have)[ *]? (about|regarding|mentioning|containing|related to|matching|called|named|for|
    to${unless(' do| me| be| complete| accomplish| remember')}) <**>`,
  phrase`(my|the|all|any|our) <(${unless('my|the|of|on|in')}${word} ){1,3}>(${taskNoun}|list)`,
].map(anywhere);
const stopWords = whole(
  phrase`what|which|complete|full|need|last|latest|first|other|later|remember|chore[s]|specific|daily|weekly|monthly|again|
    now|right|see|know|more|most|many|new`,
);

function searchWords(text: string): string[] {
  return keywords(text).filter((each) => !stopWords.test(each));
}

function listing(text: string, context: Context): Command {
  const { filter, rest } = readFilter(text, context);
  const subject = subjects.map((pattern) => pattern.exec(rest)?.[1] ?? '').find((each) => searchWords(each).length > 0);
  const place = subject ? knownPlace(subject.trim(), context) : null;
  const words = subject && !place ? searchWords(subject) : [];
  const narrowed: Filter = { ...filter, ...place };
  const isEverything = /\ball (?:of )?(?:my |the )?tasks$/i.test(text) && Object.keys(narrowed).length === 0;
  return { kind: 'list', filter: isEverything ? {} : { status: 'Open', ...narrowed }, words };
}

/** "Show overdue" or "what's in Shopping", where a filter is all there is. */
function listingByFilter([text = '']: string[], context: Context): Command | null {
  const { filter, rest } = readFilter(knownPlace(text, context) ? `in ${text}` : text, context);
  const isWhole = keywords(rest).length === 0 && (Object.keys(filter).length > 0 || /^(?:all|everything)$/i.test(text));
  return isWhole ? { kind: 'list', filter: { status: 'Open', ...filter }, words: [] } : null;
}

function search([text = '']: string[]): Command {
  return { kind: 'list', filter: {}, words: keywords(text) };
}

function showTask([task = '']: string[], context: Context): Command {
  return { kind: 'show', target: readTarget(task, context) };
}

/** Tried before the write rules, since "give me a summary" starts like one. */
export const overviewRules: Rule[] = [
  rule(
    [
      phrase`[${show} |i (need|want) ]((a|an|the|my|quick|brief|short|task[s]|status|progress) ){0,4}(summary|overview|stats|statistics|
        status report|progress[ report])[ (of|for|on) [all ][of ][my |the |our ](${taskNoun}|work|list|everything)]`,
      phrase`summari(s|z)e[ [all ]${list}| everything]|how am i doing|where do i stand`,
      phrase`how many ${taskNoun} (do i have|are there)[ in total]`,
    ],
    () => ({ kind: 'summary' }),
  ),
  rule([phrase`[${show} ][all ][my |the |our ]projects`, phrase`(what|which) projects *`], () => ({
    kind: 'projects',
  })),
  rule([phrase`[${show} ][some |the ](more|rest|next page)[ ${taskNoun}]`], () => ({ kind: 'more' })),
];

export const queryRules: Rule[] = [
  rule([phrase`[${show} ][the |more ](detail[s]|comments|description) (of|for|on|about) <**>`], showTask),
  rule([phrase`[${show}[ more][ about] ]<${'.{2,30}'}>`], ([task = ''], context) =>
    /^\d+$/.test(task) || readTarget(task, context).kind === 'described' ? null : showTask([task], context),
  ),
  rule(
    [
      phrase`(search|look)[ [in |through ][my |the ]${taskNoun}] for ${unless(taskNoun)}<**>`,
      phrase`(have|did) i [already ](finish[ed]|complete[d]|done) <**>`,
      phrase`(is|was) <*> ${done}[ yet]`,
      phrase`when('s| is| are) <*> due`,
    ],
    search,
  ),
  rule([phrase`what('s| is) <${word}> working on`], ([assignee]) => ({
    kind: 'list',
    filter: { status: 'Open', assignee },
    words: [],
  })),
  (clause, context) => (aboutTasks.test(clause) ? listing(fixSpelling(clause), context) : null),
  rule([phrase`${show} [everything |all ][(that|what)('s| is) ]<*>`], listingByFilter),
  rule(
    [
      phrase`[(remind|tell) me ](when|what (time|day)) (do i (need|have) to|am i supposed to|is my) <*>`,
      phrase`remind me (when|what (time|day)) <*> (is|are)`,
    ],
    search,
  ),
  rule([phrase`(find|search) ${unless('out|me|an?')}<${'.{1,40}'}>`], search),
  rule([phrase`(show[ me]|open) <the ${'.{1,40}'}>`], showTask),
];
