import { before, phrase, unless, word } from '../notation.ts';
import { done, list, looseTaskNoun, priorityLevel, taskNoun } from './words.ts';

const name = '[\\wÀ-ɏ@.-]+';
const notYet = phrase`(not|${'(?:are|is|have|has)'}n[']t)[ yet| been| i]`;

export const filters = {
  /** Words that narrow a list. They are looked for in this order. */
  conditions: {
    trashed: phrase`in [the |my ](trash|bin)|[the |my ]trash$|deleted|trashed|(did|have) i [just ](delete|trash)[d]`,
    overdue: phrase`overdue|over due|past due|late|behind on|missed|slipped`,
    undated: phrase`(with no|without[ a| any]|no|(do not|don[']t|doesn[']t) have[ a| any]|missing[ a]) [due ](date[s]|deadline[s])|
      ${notYet} (put|set|given|got) a[ due] (date|deadline)[ (on|for|to)]|undated|unscheduled|${notYet} scheduled`,
    unlabelled: phrase`(with no|without[ a| any]|no|(do not|don[']t) have[ a| any]) (label|tag)[s]|untagged|unlabel[l]ed`,
    noProject: phrase`(with no|without[ a]|no|outside[ of][ any| a]|not in (a|any)) project[s]|[in ][the |my ]inbox`,
    unblocked: phrase`unblocked|${notYet} blocked|actionable|ready to (start|go|work on)`,
    blocked: phrase`blocked|stuck|(can[']t|cannot) (be started|[i ]start)|on hold|held up|waiting (on|for)[ (something|anything|other[ task]s)[ else]]$`,
    oneOff: phrase`non[-| ](recurring|repeating)|one[-| ]off|((do not|don[']t) repeat|${notYet} (recurring|repeating))`,
    repeating: phrase`re[oc]curring|repeating|(that |which )[re]cur[s]|repeat[s]${before('$| [^mta]')}|routine[s]|come[s] (round|around|back)[ regularly| again]|regular[ly]`,
    upcoming: phrase`upcoming|coming up|due soon`,
    open: phrase`open|unfinished|incomplete|uncompleted|outstanding|remaining|left|active|${notYet} (done|complete[d]|finished)|
      (to|to get|to be|be) (done|complete|finish)`,
    pending: phrase`pending|${notYet} started|unstarted`,
    inProgress: phrase`in[ |-]progress|working on|started|ongoing`,
    completed: phrase`${done}${unless(' list')}|(did|have) (i|we)[ actually| really| even] (finish|complete|get done|close|do|accomplish|achieve|tick off|check off|cross off)${unless(' to')}|
      (ticked|checked|crossed) off|knocked out|accomplished|achieved`,
    priority: phrase`<value:${priorityLevel}>[ |-]priorit(y|ies)|priority <value:${priorityLevel}>|<value:urgent|important|critical|p(1|2|3|4)>`,
    unassigned: phrase`unassigned|assigned to (nobody|no one)|${notYet} assigned$|(with no|without[ a[n]]) (assignee|owner)`,
    assignee: phrase`assigned to <value:${name}>`,
    labels: phrase`(label[l]ed|tagged|[with |have |has ][the |a ](label|tag)[s])[ with| as] [@]<value:${name}((,| or|, or) [@]${name}){0,9}>|
      (with|have|has) [the |a ]<value:${name}> (label|tag)|@<value:${name}(( or|,) @${name}){0,9}>`,
    section: phrase`(in|under|from) [the ](section <value:${name}>|<value:${name}[ ${name}]> (section|column))`,
  },
  /** Words that give a stretch of days. They apply to the due date, or to the day on which a task was completed. */
  periods: {
    between: phrase`(between|from) {from} (and|to|until|through) <until:**>$`,
    nextDays: phrase`[in |within |over ][the ](next|coming) <count:${word}> <unit:days|weeks>`,
    lastDays: phrase`[in |within |over ][the ](last|past) <count:${word}> <unit:days|weeks>`,
    restOf: phrase`rest of (this|the) <unit:week|month>`,
    named: phrase`<which:this|the|next|last|coming|past> <unit:weekend|week|month|year>[[']s]${unless(' of')}`,
    before: phrase`(before|earlier than|prior to) <value:**>$`,
    after: phrase`(after|later than) <value:**>$`,
    since: phrase`since <value:**>$`,
    today: phrase`today[[']s]|tonight|for the day|this (morning|afternoon|evening)`,
    yesterday: phrase`yesterday[[']s]`,
  },
  next: phrase`next|coming`,
  last: phrase`last|past`,
  weekend: 'weekend',
  /** Before a day, these take in the days before it too. */
  by: phrase`by|before|until`,
  /** "Friday's" in "Friday's tasks". The date parser wants the day alone. */
  possessiveDay: `\\b(\\w+day|tomorrow)'?s(?= (?!at\\b|and\\b))`,
  onlyATime: phrase`[${word} ]${'[\\d:. ]+[ap]\\.? ?m\\.?'}|[* ]now`,
  or: 'or',
  /** Left at the end once a date has been taken out. */
  dangling: phrase`[that are |are ]due|for|that are|are`,
  in: phrase`in|on|from|for|under|of`,
  /** A place before its noun, as in "Home tasks". */
  placeBeforeNoun: phrase`[<first:${word}> ]<second:${word}> (tasks|ones|stuff|items)`,
  sorts: {
    priority: phrase`[(sort[ed]|order[ed]|rank[ed]) [them |it ]]by (priority|importance|urgency)`,
    due: phrase`[(sort[ed]|order[ed]) [them |it ]]by ([due ]date|deadline)`,
    title: phrase`[(sort[ed]|order[ed]) [them |it ]](by (title|name)|alphabetically)`,
    '-createdAt': phrase`newest[ first]|(recently|last) (added|created)`,
    createdAt: phrase`oldest[ first]`,
  },
  everything: phrase`all [of ][my |the ]tasks$`,

  /** What is searched for, most specific first. */
  subjects: [
    phrase`(is|are|if|whether|that|have|got|put|add[ed]|include[d]|down) ${unless('on|in')}{value} [is |are ][already |scheduled |listed ](on|in|to) ${list}`,
    phrase`(${looseTaskNoun}|list|have|do|anything|something|down|left)[ *]? (about|regarding|mentioning|containing|related to|
      concerning|involving|matching|called|named|for|to${unless(' do| me| be| complete| accomplish| remember')}) <value:**>$`,
    phrase`(my|the|all|any|our) <value:(${unless('my|the|of|on|in')}${word} ){1,3}>(${taskNoun}|list|stuff|things)`,
  ],
  /** The words of a question that say nothing about which tasks are meant. */
  askingWords:
    `what whats which complete full need needs needed last latest first other later remember remembering chore chores
    specific daily weekly monthly again now right see know more most many new show display view open get give read tell pull
    bring check find go through over back repeat recite say hear let look can could would will should shall do does did am
    were been being had got we us they them how much else still yet just only also so then else if whether when where who
    supposed planning planned scheduled going on plate agenda stuff jobs work wanted want like told asked ask put added add
    made make down write wrote written noted saved remind reminded reminding recall keep bear mind forget forgot forgotten
    accomplish finish must wish wonder wondering curious trying was s ve m d ll re contents content included include listed
    here available checklist todolist loud aloud out off list day time far moment present everything number count at as by
    sitting waiting pending coming happening ahead really exactly possibly quickly anyone behind tagged due date dates mine
    floating around lying related relating whatever bits think thought sure somewhere wasn isn t`.split(/\s+/),
  /** A question with one of these is about the person's own tasks. */
  ownThings: phrase`(i|we)('ve| have| got)[ got] (any|some)${'\\w*'}|(any|some)thing[ *] (i|me|my)|(stuff|things)[ *] (i|me|my)|which (ones|things)|my list|^anything`,
  /** In a sentence that asks no question, these show that it is an order, and not a request for a list. */
  orderWords: phrase`remove|delete|^update|change[d]|cancel|create|share|move|reset|take|turn`,
  /** Left over, these change what a request means, so it is not carried out. */
  logicWords: phrase`not|no|without|except|excluding|unless|neither|nor|between|older|newer|longer|shorter|less than|more than`,
};
