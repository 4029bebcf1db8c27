import { after, before, notAfter, phrase, unless, word } from '../notation.ts';
import { done, length, worldly } from './words.ts';

const no = phrase`(do|does|should|wo|is|are)[ ]n[']t|(do|does|should|will|is|are) not`;
const cannot = phrase`can[']t|cannot|can not|won[']t be able|no point[ in]|mustn[']t|shouldn[']t`;
const level = phrase`(( |-)(priority|importance)|${after('(?:\\bto|\\bas|\\bit|priority.*|[:,-]) \\w+')})`;

/** Words that show what is wanted, wherever they stand in a sentence. `parse/signals.ts` says which must come together. */
export const signals = {
  moving: phrase`mov(e|ed|ing)|push[ed|ing]|shift[ed|ing]|bump[ed|ing]|kick|slide${before(' (?:the|my|it|that) ')}|roll|punt|shove|reschedul(e|ed|ing)|
    postpon(e|ed|ing)|delay[ed]|defer[red]|snooze|put|set|chang(e|ed)|switch|swap|update|make|pencil|slot|leave|park|save|hold off|
    (can|could|[will ](have|has) to) wait|do|tackle|handle|deal with|get [a]round to|get to|stick|pop|chuck|throw|knock|drop|bring|pull|give|
    add|assign|down${before(' for ')}|mark|flag|treat|turn|raise|lower|extend|file|belongs|go[es]${before(' (?:in|into|on|under) ')}|instead`,
  /** A message with one of these asks for more than a list or a plan. */
  changing: phrase`remove|delete|chang(e|ed)|cancel|create|add|move|push|mark|complete|tag|rename|skip|remind|link`,
  /** What is yet to happen, as in "it has to be done". */
  wanting: phrase`need[s|ed]|ha(s|ve) [got ]to|got[ ]t(a|o)|must|should|ought|will|${word}'ll|going to|gonna|want[s]|like|let[']s|get|be|being`,
  /** With none of these, a sentence is a terse note, such as "invoice: 30 min". */
  personal: phrase`i|we|${after('. ')}have|has|had|got|was|were`,
  /** In a terse note, one of these ties a date to a task. */
  tying: `[:,=]| - |${phrase` (for|to|until|till|by) `}`,

  removal: phrase`${no}[ really][ (need|want|have|require)]|no longer[ (need|want|ha(s|ve))[s]]|no[ more| need]|without|enough|stop|quit|end|remove|clear|
    delete|drop|lose|kill|scrap|ditch|cancel|wipe|forget|mute|silence|disable|get rid of|(take|turn|switch|shut)${before('.* off\\b')}|off$`,
  fields: {
    reminder: phrase`remind(er[s]|ed|ing)?|alert[s|ed|ing]|notif(y|ied|ying|ication[s])|alarm[s]|ping[s|ed|ing]|nag[ging]|bug(ging)? me|pester[ing]|
      nudge[s]|warn[ing|ed]|heads[-| ]up|buzz|notice|shout|let me know`,
    due: phrase`[due ]date[s]|deadline[s]|due`,
    repeat: phrase`repeat[s|ing|ed]|recur[s|ring|rence]|repetition|com(e|es|ing) back|every (day|week|month|year)|(dai|week|month|year)ly`,
    estimate: phrase`[time ]estimate[d]`,
  },
  /** A length of time that is not part of a date. */
  length: phrase`${notAfter('\\b(?:in|every|within) (?:an? )?')}${length}`,
  /** The same, as the time between a reminder and its task. */
  leadTime: phrase`${length}['] (before[hand]|prior|in advance|ahead|early|reminder|alert|alarm|warning|notice|heads[-| ]up)`,
  effort: phrase`tak(e|es|ing)|estimate[d]|work|job|effort|long|tops|max|at most|allow|budget|block[ out]|set aside|need[s]|call it|down (for|as)|worth|quick`,
  roughly: phrase`about|around|roughly|approx[imately]|maybe|probably|likely|like|only|say|or so|ish|good|solid`,
  later: phrase`more|extra|another|additional|further|later|back|out|postpon(e|ed)|delay[ed]|defer|snooze|extend|extension|slip[s|ped]|
    add|push[ed]|bump|${before('.*\\b(?:day|week|month)s?\\b')}(move|shift)|plus`,
  earlier: phrase`earlier|sooner|forward|up|bring|pull`,
  ahead: phrase`before[hand]|prior|advance|ahead|early|earlier|starts|begins|give|send|set|add|put|get`,
  priorities: {
    Low: phrase`low[est]${level}|(not|isn[']t|no longer|less) [that |very |so ](urgent|important|a priority|high priority)|isn[']t a priority|no (rush|hurry)|back[ ]burner|
      de[-]prioriti(s|z)e[d]|downgrade|unimportant|p3|p4`,
    Medium: phrase`(medium|normal|regular|standard)${level}|p2`,
    High: phrase`[super |very ](high[est]${level}|urgent|important|critical)|(top|a|number one) priority|p1|prioriti(s|z)e[d]|escalate[d]`,
  },
  priority: phrase`priority|down`,
  statuses: {
    Pending: phrase`re[-]open[ed]|un(tick|check|complete|mark)|open * (again|back up)`,
    InProgress: phrase`in[-| ]progress|underway|under way|wip|[made a ]start[ed]${before(' on ')}|started|begun|began|working|in the middle of|kicked off`,
  },
  done: phrase`${unless('closed')}${done}|${notAfter('(?:is|are|was) ')}closed|wrapped|nailed|smashed|crushed|knocked${before('.* out')}|in the bag|off my plate|did|took care of|${'[✓✔✅]'}`,
  ticking: phrase`(tick|cross|check|strike|mark)[ed]${before('.* off\\b')}|tick|mark[ed]|consider|count|call${before(' (?:it|that|the) ')}`,
  /** When something was done. */
  lately: phrase`(this|last) (morning|afternoon|evening|night|week)|yesterday|earlier|today|ago|at last|over the weekend|on ${word}day`,
  actions: {
    restore: phrase`restor(e|ed)|undelete|recover|resurrect|revive|(bring|get|put|have|want|need)${before('.* back\\b')}|(fish|pull|get|take|dig|rescue)${before('.* (?:trash|bin)\\b')}`,
    skip: phrase`skip[ping|ped]|pass on|miss out|((do not|don[']t|doesn[']t) need|not|no need)${before('.* this (?:time|once|round)')}`,
    duplicate: phrase`duplicate[d]|clone|copy|another[ one| task] (like|of)|second copy`,
    delete: phrase`delete|get rid of|bin|trash|scrap|ditch|nuke|axe|chuck${before('.* (?:out|away)')}|toss|can go$|(no longer|not) (needed|relevant|necessary|required)|
      no longer need|(do not|don[']t) need${before('.* any ?more')}`,
  },
  /** Words that may go with each of those. */
  beside: {
    restore: phrase`back|trash|bin|deleted|want|need|like|dead`,
    skip: phrase`(this|next) (time|week[']s|week|month|once|round)|once|round|occurrence|today|tomorrow|will|going|gonna|want|need`,
    duplicate: phrase`make|create|add|give|need|want|like|another`,
    delete: phrase`away|want|need`,
  },
  /** One task waits for another. */
  links: [
    phrase`<task:[*]${cannot}*>[,] (until|till|before|without|unless) {other}`,
    phrase`<task:*(only|wait[s|ing]|stuck|blocked|held up|on hold|depend[s|ent]|comes|hinges|relies)[*]> (after|once|until|till|behind|on|for|by|when) {other}`,
    phrase`<other:[*](need[s]|ha(s|ve) to|must|should|got[ ]t(a|o))*>[,] before {task}`,
    phrase`{other} is a (prerequisite|blocker|dependency|precondition) (for|of) {task}`,
    phrase`{other} first[,] (then|before|and then) {task}`,
  ],
  aroundLink: phrase`${cannot}|only|wait[s|ing]|stuck|blocked|held up|on hold|depend[s|ent]|comes|hinges|relies|first|need[s]|must|should|gotta|
    start[ed|ing]|begin|get[ going]|work[ing]|touch|finish[ing]|doing|happen|go[ ahead| out| live]|ready|link|will|${done}`,
  /** Words that say nothing, beside those that never tell one task from another. */
  idle: phrase`we|us|am|been|got|can|could|would|as|by|into|over|until|till|so|then|now|too|also|well|again|already|finally|yay|phew|
    any[ ]more|any longer|from now on|right now|at the moment|going forward|whole|actually|really|just|${word}'(ve|m|d|re)|there[']s|thing|stuff|business|ya`,
  /** Left over, these show that nothing is asked for. */
  doubt: phrase`${worldly}|what|which|who|why|how|where|before|after|if|unless|when|once|or|not|no|never|${word}n't|maybe|might|nearly|almost|half|yet|all|every${'\\w*'}|(a|an|some)${unless('$')} ${before('[^ ]')}${unless('thing|task|one|of|for|on|to')}${word}`,
};
