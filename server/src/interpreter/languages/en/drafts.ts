import { after, before, notAfter, phrase, unless, word, wordEnd } from '../notation.ts';
import { length, list, priorityLevel } from './words.ts';

const name = '[^\\s,;:!?]+';
const surname = `${unless('due|by|on|for|in|at|with|and|to|next|every|today|tomorrow')}${name}`;
const stop = '[,.;]';

const relation = phrase`wife|husband|partner|(boy|girl)friend|[grand](son|daughter|mother|father|parents|children|kids)|
  mom|mum|dad|grand(ma|pa)|sister|brother|friends|room[ ]mate[s]|boss|co[-]workers|family|group|team|club|class|staff`;
export const people = phrase`(my|the|our) (${word} ){0,2}${relation}|${word} group|mom|mum|dad|everyone|us|myself|
  me and [my |the ]${word}|[my ]${word} and (me|I|myself)`;

/** These say what the reminder does, and not what the task is. */
const purpose = phrase`(to|that|which)[ will] ((remind|alert|notify|tell)[s] (me|us)|go[es] off|repeat[s]${before(' (?:to|about|for) ')})|
  (telling|alerting) me|so [that ]i ([can |will ]remember|(do not|don[']t|won[']t) forget)|
  (on|in|to) my (phone|calendar)${before(' (?:to|about|for|that) ')}|(not to|to not) forget`;
const firstConnector = phrase`${purpose}|for me|[set[ up]|made|created|added] (for|to)|set[ up]$|reminding me|to remember|
  that says|saying|with the title|of|on|regarding`;
const connector = phrase`to[o]|that|about|for|called|named|titled`;

/** This "to" begins what is to be done, unlike those of "get to work", "a trip to Rome" and "3 to 4". */
const toAVerb = `(?<!\\b(?:get|go|got|going|come|drive|head|back|way|prior) )to ${unless('the|my|an?|\\d+\\w*')}(?![A-Z])`;

/** The words in and around a new task's title. */
export const drafts = {
  /** Fields given in words, which quick add reads only as markers. */
  fields: {
    priority: [
      phrase`[,] and[ a] <value:${priorityLevel} priority|priority [of ]${priorityLevel}>$`,
      phrase`((${stop}| and) (it[']s|it is|(make|mark) it[ as])|,| -) <value:${priorityLevel}>[ priority]$`,
      phrase` <value:urgent>ly$`,
    ],
    description: [
      phrase`[,] (with|and)[ the| a] (description|note)[:] <value:**>$`,
      phrase`[${stop}] (description|note[s]): <value:**>$`,
    ],
    assignee: [
      phrase`[,] [and ]assign[ed][ it| this| them] to <value:${name}[ ${surname}]>`,
      ` \\+(?=\\D)(?<value>${name})`,
    ],
    label: [phrase`[,] [and ](label[l]ed|tagged|with [the ](label|tag))[ as| with] <value:${name}>`],
    leadTime: [
      phrase`(^| )<value:${length} (before[hand]|prior|in advance|ahead of time|early)[ it[']s **| it **]>$`,
      phrase`[,] <value:the (day|night|evening|morning|week) (before|of)>$`,
      phrase`${after('\\w \\w+')}${notAfter(' for| it| this| that| you|minutes?|hours?|days?|weeks?|months?|years?')} <value:later[ on]|in a [little ](bit|while)>$`,
      phrase`${after('\\w')} <value:every [${word} ](hour|minute)[s]>${before('$| starting')}`,
      // A task has one time, so the second in "at 9am and 5pm" is only noted.
      phrase`${after('\\bat [\\d:]{1,5}(?: ?[ap]m| in the morning)?|every morning')} and <value:[again ][at ](${'[\\d:]{1,5}(?: ?[ap]m| at night)?'}|night)>${before('$| every| daily')}`,
      phrase`^[for ]<value:${length} (before|prior to|ahead of)> `,
    ],
  },
  leadTime: [phrase`<value:${length}|the (day|week)> (before[hand]|prior|in advance|ahead of time|early)[ it[**]]`],
  /** Said one way, and read another. */
  rewordings: [['^for (?=\\S+ (?:minute|hour)s? (?:to|from now) )', 'in ']] as [string, string][],

  /** Cut from a title's start, in this order, and from its end. */
  leadIns: [
    `^[,:; -]*(?:(?:${firstConnector}|${connector})(?:[ :]+|$))?(?:${connector}(?:[ :]+|$))?`,
    phrase`^(also|then) (to )?`,
    phrase`^((i|we)[ still| really| also]( (need|have|want|got|forgot|am supposed) to| must| should|'ve got to| gotta)|
      (i|we) have${unless(' to| been| not| no')}|(my|the) reminder (to|for|about)|(make|be) sure (to|[that ]i)|
      there( is|'s)${before(' an? ')}|i am${before(' due ')})[ remember to] `,
  ],
  trailing: phrase`[${stop} set it|[,|;] (and|do it${after('[,;] do it')}|that is|which is|it[']s|is|are|${notAfter(' is | are ')}due|starting|
    [is ]coming up|at|and repeat[ it]|and (set|start|send) (it|(the|a[n]) (reminder|alert))|and (alert|notify) (me|via|by)[ *]|
    (by (putting|adding)|and (put|add)) it (on|to) ${list})]${'[ ,;:]{0,3}'}$`,
  /** Stands where a title should be. */
  placeholder: phrase`[(do|get|remember) ][(it|them|that) (back|down|there)|nothing|all [of ](these|this|the following)[:]|it|this|that|something|stuff|(these|those|the following)[ (things|items|tasks)][:]|((a|an|new|extra|this|that|some) ){0,3}(item|task|thing|one)[s]][ done][[ ](later[ on]|again|also|too|soon|in a (bit|while))]`,
  /** What a title loses with its date: "Friday is payday" gets it back, and a trailing "after" goes. */
  startsWithDate: phrase`is `,
  beforeDate: phrase` after$`,
  /** In "the rent is due on Friday", "due" belongs to the sentence. */
  beforeDue: phrase` (is|are)$`,
  due: 'due',
  bareTime: phrase`(at|for) ${'\\d'}[**]`,
  afterPreamble: phrase`[${stop}] (so|and)$`,

  /** "Go to work" must not land in a project called Work, so a place needs a capital or one of these words. */
  placeWords: phrase`project|space|list|tasks`,
  leadingPlace: [phrase`(to|in|on|under|for) <place:${'.{1,60}?'}>(:|,| to${unless(' do list')}| called) <text:**>`],
  keepsPlace: phrase`[to ](add|put) **`,
  in: phrase`in|under`,
  onto: phrase`to|on|onto|in|into|under`,
  ownList: phrase`my [* ]list[ *]`,

  /** Between items. Without a comma, "and" parts only short ones, or those with dates of their own. */
  itemSeparator: phrase`${'[,;]'} [and ]| and ${before('[^,;]{1,100}$')}`,
  anotherTask: phrase`[,] and (a|another) (task|reminder) ${before('to |for |about ')}`,
  /** The same after "tasks". */
  furtherTask: phrase`[,] and ${before('to ')}`,
  severalFollow: phrase`^(:|-)|${'\\n'}|, * and `,
  pluralNoun: phrase`*s`,
  reminderNoun: phrase`(remind|alert|notif)*`,
  /** Before the noun, these add nothing: "a quick new task". */
  emptyQualifiers: phrase`a|an|another|one|new|quick|the|my|me|some|these|following|two|three|few|re[-][oc]curring|repeating|
    calendar|alarm and|${priorityLevel}|priority|^${'\\w'}`,
  definite: phrase`(the|my|our)${wordEnd}[**]`,
  weekly: 'weekly',
  times: 'times',
  for: phrase`for **`,

  /** After "remind me", these ask for an answer now. */
  asksNow: phrase`^[again[,] ][(of|about) ](what|which|who|why|how|where|your|when * (is|are)$|[all ][of ][my |the ][${word} ]reminders|
    [all ][of ](the|my) (things|tasks|reminders|to[-| ]do|list))`,
  /** Words before the task that say when or for whom, as in "after dinner to …". Capitals count here. */
  preface: `^(?!(?:about|that|of) |${toAVerb})(?<preface>.{2,80}?),? (?<text>(?:(?<verb>${toAVerb})|about (?!\\d)|that ).+)$`,
  audience: [phrase`(for|to|with|and) <who:${people}>`],
  namedAudience: '^(?:for|and) (?<who>[A-Z][a-z]+(?: and [A-Z][a-z]+)?)$',
  self: phrase`[me|myself|us]`,
  /** When a reminder is wanted, in words that give no date. */
  occasion: phrase`^(if|while|as soon as|after|before|during|at|around|between|every|and|or|first thing|in (a[n]|the)|
    [for ](when[ever]|once (i|we)|(twice|${word} times) a|(${length}|the ${word}) (before|after|prior))|
    (again|early|late[r]|sometime|once|twice|hourly)$)`,

  /** "Add" with no place still makes a task. "Put" does not. */
  add: phrase`add|jot[ down]|note down`,
  existingTask: phrase`it|that|them|#${'\\d+'}`,
  mayBeExisting: phrase`(it|that|them|the|#${'\\d+'})${wordEnd}[**]`,
  /** Text after "add" that is not a task. */
  notATask: phrase`[a |the ]sub[-| ]task[s] **|${'[\\d ]+'}(and|to|plus|${'\\+'}) **|(up|more|me) **|* (to|on|onto|in|into|under) ((my|the|your|our|this) **|[* ](playlist|account|cart|basket|card|contacts))`,
  vague: phrase`(a|an|some|this|that) **`,
  notAnItem: phrase`(to|you|all|every${'\\w*'}|the (items|things))${wordEnd}[**]`,
  /** With a date, these make a task without "add". */
  chore: phrase`^(buy|pick up|drop off|call${unless(' me')}|email|text|ring|phone|collect|wash|mow|hoover|vacuum|tidy|fetch|take out|clean|water|feed|walk|review|submit|prepare|renew|
    pay${unless(' my| the| off')})`,
  notADeadline: phrase`for **|[* ]now`,
  deadline: phrase`(by|before) **`,
  namesTask: phrase`(for|due|from|on) **`,
};
