import { after, before, phrase, unless, word } from '../notation.ts';
import { done, length, looseTaskNoun, priorityLevel, worldly } from './words.ts';

const fields = {
  start: phrase`start[ing] (date|day|time)|start`,
  due: phrase`due (date|time)|date and time|deadline|date|day|time[s]`,
  priority: 'priority',
  status: 'status',
  title: phrase`title|name`,
  description: phrase`description|note[s]`,
  estimate: phrase`[time ]estimate|duration|effort`,
  assignee: phrase`assignee|owner`,
  project: 'project',
  section: phrase`section|column`,
  labels: phrase`labels|tags`,
  repeat: phrase`repeat[ing]|recurrence|repetition`,
  blockedBy: phrase`dependenc(y|ies)|blocker[s]`,
  parent: phrase`parent[ task]`,
};
export const field = phrase`${Object.values(fields).join('|')}`;
export const ahead = phrase`before[hand]|prior|in advance|ahead[ of time]|early|earlier`;
export const about = phrase`[(about|around|roughly|approximately|maybe|probably|like) ]`;

const towards = phrase`to|until|till`;
const to = phrase`[over |back |up ][(to be|to|as|at|is|for|into) ]`;
const priority = phrase`[a ][priority ][not |no longer |less |very |really |pretty |quite |super ](${priorityLevel}|unimportant)[( |-)priority]`;

/** What a task's fields can be set to. Each phrasing stands for a whole value, such as "to Friday" or "as done". */
export const changes = {
  fields,
  none: phrase`none|nothing|nobody|no one|blank|empty|never|no ${field}`,
  statuses: {
    Pending: phrase`${to}((not |un|in)(${done}|started)|pending|open|to[-| ]do)`,
    InProgress: phrase`${to}(in[-| ]progress|started|doing|ongoing|underway)`,
    Completed: phrase`${to}${done}`,
  },
  priority: [phrase`${to}<value:${priority}>`],
  earlier: [
    phrase`(up|forward|ahead|earlier|sooner) [by ]<value:${length}>`,
    phrase`[back |forward |to [be ]][by |for ]<value:${length}> (earlier|sooner|prior|before|forward)`,
  ],
  later: [phrase`[back |out |later |to [be ]][by |for ]<value:${length}>[ later| back]`],
  clear: [
    phrase`[to ][have |with ](no|without[ a]) <field:${field}>`,
    phrase`${to}<field:>(undated|unscheduled|someday)`,
  ],
  noReminder: [phrase`[to ][have |with ](no|without[ a]) (reminder|alert|notification)[s]`],
  reminder: [
    phrase`[with |to ]([a |the ](reminder|alert)[ of| for]|(remind|alert|notify|ping) me) <value:${length}> ${ahead}[ it['s due| is due| starts]]`,
  ],
  estimate: [
    phrase`[with ][a[n] ]estimate[d][ of| at] ${about}<value:${length}>`,
    phrase`[with ][a[n] ]<value:${length}> (estimate|long|task|job)`,
    phrase`[to |will |should ]take[s][ me] ${about}<value:${length}>`,
  ],
  start: [phrase`[to ]start[s|ing] [from ]${unless('at')}<value:**>`],
  labels: [
    phrase`(tagged|label[l]ed|[with ][the |a ](label|tag)[s]${before(` ${unless('it|them')}`)})[ as| with] <value:${word}((,| and) ${word}){0,9}>`,
    phrase`@<value:${word}>`,
  ],
  assignee: [phrase`assigned to <value:${word}[ ${word}]>`],
  due: [
    phrase`[over |back |up |out |forward |off ][(to be|to|as|until|till|for|into) ][due ][(start|repeat|recur|occur|go off|(remind|alert|notify) me) |a[n] ${before('\\w+ly ')}]${unless('from|(?:for )?now$')}<value:**>[${after('ly')} (reminder|task)]`,
  ],
  /** A bare number is a time only after one of these. */
  hour: [phrase`(to be|to|until|till|for) <value:${'\\d\\d?(?:[:.]\\d\\d)?'}>`],
  place: [phrase`[over |back ](to|into|in|under|for${before(' .*project')}) <value:**>`],

  /** Words around a task's name that say what changes, or what it was. */
  aroundTask: phrase`^[the |a ][reminder |alert ](${fields.due}|priority|status) (of|for|on) |^[the ](location|place) ${before('(?:of |for )?(?:the |my )?reminder')}|['s] (${fields.due}|priority|status)$|
    ^(back|up|off|out) ${before('my |the ')}|[ back] from (${'[\\d:.]+'}|high|medium|low)$| back$`,
  /** With no task named, as in "set the priority to low", the last one is meant. */
  unnamedTask: phrase`[its|[the |its ](${field})]`,
  /** "Set an alarm for 7" asks for something new, and not for a change to a task that mentions alarms. */
  notATask: phrase`(a|an|some|up|me|your)${before('\\b')}[**]`,
  towards,
  /** A name that ends so has swallowed a new date. */
  endsInValue: [phrase`{task} <value:${towards} **>[ (or|and|but|if|unless)[ **]]`],
  afterthought: phrase`[,] (at the same time|instead[ of **]|(rather than|because|since) **)$`,
  /** Long ways to say "to". */
  wordyTo: phrase`[,] (so [that ]it (is|goes off|reminds me|repeats)|${after(`${looseTaskNoun}[^,]*`)}and (make|set|change|move) it[ to| for]) `,
  to: ' to ',
  /** Before "is done", these show that it is a question or a part of something longer. */
  notAStatement: phrase`${worldly}|what|which|when|whether|if|how|tell|show|know|see|find|list[s]|^${word} that|${word}n't|not|
    (tasks|reminders)${unless(' (?:in|for|from)')}|(not|isn't|never|nearly|almost|partly|half|get|be|is|are|have|i)$`,
};
