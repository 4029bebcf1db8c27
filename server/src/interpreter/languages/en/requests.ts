import { after, before, digits, gap, notAfter, phrase, unless, word, wordEnd } from '../notation.ts';
import { about, ahead, field } from './changes.ts';
import { drafts, people } from './drafts.ts';
import {
  done,
  length,
  list,
  looseTaskNoun,
  number,
  pastVerb,
  pointer,
  shortLength,
  show,
  taskNoun,
  whatIs,
} from './words.ts';

const produce = phrase`[(${show}|write|draft|make|create|put together|come up with|build|prepare|generate|do|run|i (need|want))[ me| up] ][(a|an|the|my|our|today's) ][(quick|brief|short) ]`;
const someDay = phrase`today|tomorrow|tonight|(this|next) week[end]|${word}day`;
const things = phrase`what|thing[s]|anything|something|stuff|jobs`;
const quoted = '["“][^"”]+["”]';
const is = phrase`( is| are|'s)`;

/** These ask for a new task only before "a": "open a task" does, and "open my tasks" does not. */
const mayMake = phrase`open[ up]|start|log|enter|write[ down]|save|keep|program|do|give|send|leave|place|[i ](need|want|get|have)|
  i( would|[']d) like`;
const make = phrase`create|add|make|(sett|creat|add|mak)ing[ up]${before(' an? ')}|set[ ]up|set|schedule|put[ in]|new|(turn on|activate)${before(' (?:an? |reminder)')}|${mayMake}${before(' (?:me )?(?:an?|another|new) ')}`;
const qualifiers = phrase`(${unless('to|on|in|for|from|of|about|all|that|this')}${word} ){0,5}?`;
const somebody = phrase`${unless('me')}(${word} ){1,6}?`;
const put = phrase`[re[-| ]]add|put|place|include|insert|append|stick|throw|(jot|write|note)[ down]|mark down`;
const subtasks = phrase`sub[-| ]task[s]|steps`;

const tick = phrase`check|tick|cross|mark|scratch|strike|knock`;
const lately = phrase`[(just|already|finally|also|now) ]`;
const we = phrase`(i|we)['ve| have]`;
const earlier = phrase`[ (already|now|today|yesterday|earlier[ today]|just now|this (morning|afternoon|week)|last night|at last)]`;

const discard = phrase`delete|remove|cancel|erase|clear|wipe|drop${unless(' off')}|discard|trash|bin|scrap|kill|nuke|purge|dismiss|ditch|
  eliminate|discontinue|unset|nix|disregard|get rid of[f]|throw (away|out)|do away with|forget[ about]|take (off|away)`;
const discarded = phrase`deleted|removed|cancel[l]ed|erased|taken off|cleared|wiped|emptied|gone`;
const anyMore = phrase`[ any[ ]more| any longer]`;
const alert = phrase`(reminder|alert|notification|alarm)[s]`;
const silence = phrase`(turn|switch|shut) off|disable|deactivate|silence|mute`;

const amend = phrase`change|update|edit|modify|adjust|alter|switch|move|reschedule|correct|revise|amend`;
const delay = phrase`postpone|defer|delay|snooze`;
const alter = phrase`${amend}|${delay}|set|reset|make|mark|flag|put|add|push|shift|bump|lower|raise|downgrade|upgrade|bring|pull|schedule|extend|give|
  repeat${unless(' (?:all )?(?:of )?(?:my|the) (?:reminders|tasks)')}`;
/** After these words, a length of time says when, and not how long. */
const timing = phrase`in|within|by|for|to|at|back|up|off|out|forward|ahead|later|earlier|due|start|another|extra|every|${alert}`;
/** "Give the report 2 hours" has no verb that moves the task. */
const givesTime = phrase`(give|make|set|put|schedule) {task}${notAfter(` ${timing}(?: about| around| an?)?`)} [(to|at|for) ]${about}${before(shortLength)}<value:${length}>`;
const moved = phrase`moved|changed|pushed|rescheduled|postponed|updated`;
const namedTask = phrase`[my |the ]${unless('an?|my|the')}(${word} ){1,4}${looseTaskNoun}|[task ]#${digits}|task ${digits}`;
const label = phrase`label[s]|tag[s]`;
const notAQuestion = unless(
  'what|which|who|why|how|when|is|are|was|did|do|does|have|has|read|tell|show|check|anything',
);
const finished = phrase`[${is} (${done}|${pastVerb}|ready|in)| (has|have) been ${pastVerb}| (gets|get) ${pastVerb}]`;
const cannot = phrase`(can[']t|cannot|can not|must not|shouldn[']t|won[']t)`;
const project = phrase`[the |my |our ](project {project}|{project} project)`;
const section = phrase`[the ](section {section}|{section} section)`;
const planDay = phrase`(plan|organi(s|z)e|schedule|map|sort|structure|prioriti(s|z)e)[ out] [my |the |this ](day|today|morning|afternoon|[rest of [the |my ]]day)[ out| today]`;
const hours = phrase`<hours:${length}>`;
const notes = phrase`(these|those|this|that|the following|the below|below|[(these|those|this|the|my|our|that) ][following ][(meeting|call) ](notes|minutes|text|message|[e[-]]mail|list|transcript))`;
const todos = phrase`tasks|to[-| ]dos|action (items|points)|actions|next steps`;

/** A name that stands first, in a sentence with none of our verbs. */
const shortName = phrase`${unless(`if|unless|when|remind|.*[,;] .*|(?:.* )?${alter}`)}{task}`;
const didIt = [
  phrase`[${we} ]${lately}got {task} <verb:${pastVerb}>${earlier}`,
  phrase`(mark|set) {task} [(as|to) ]<verb:${pastVerb}>`,
  phrase`[${we} ]${lately}<verb:${pastVerb}> <task:**>${earlier}`,
  phrase`${notAQuestion}{task}[${is}| (has|have) been| was| were| got|:|,][ now| all| already] <verb:${pastVerb}>[ off| up| out]${earlier}`,
];

/** The ways to ask for each thing. `parse/rules.ts` says in which order they are tried, and what each slot holds. */
export const requests = {
  greeting: [phrase`(hi|hello|hey|good (morning|afternoon|evening))[ there| remit]`],
  thanks: [phrase`[many ]thank[s][ you][ a lot| so much| very much]|thx|cheers|great|perfect|nice|cool|ok[ay]`],
  dismissal: [phrase`never[ ]mind|forget it|cancel|stop|no[pe| thanks]|nothing|neither[ one]|none[ of them| of those]`],
  help: [phrase`help[ me]|(what|who) (can you do|are you)|what can i (say|ask)[ you]|how (do|can) i * ${taskNoun}[**]`],
  undo: [
    phrase`(undo|revert|reverse|roll back)[ that| it| this| last| all [of ]that| what you [just ]did][ again]`,
    phrase`(undo|revert|reverse|roll back) [the |my |that ][last |previous ](change[s]|action|one|thing|step|delete|deletion|move|edit)`,
    phrase`(take|put|bring|change|move|switch) (that|it|them) back[ (to )?(how|where|the way) (it was|they were)]|go back|leave (it|that|them) (as|how|where) (it was|they were)|i (did not|didn[']t) mean (that|to[ do that])|restore (that|it|them)|scratch that|that was a mistake`,
  ],
  more: [phrase`[${show} ][some |the ](more|rest|next page)[ ${taskNoun}]`],
  summary: [
    phrase`[${show} |i (need|want) ]((a|an|the|my|quick|brief|short|task[s]|status|progress) ){0,4}(summary|overview|stats|statistics|
      status report|progress[ report])[ (of|for|on) [all ][of ][my |the |our ](${taskNoun}|work|list|everything)]`,
    phrase`summari(s|z)e[ [all ]${list}| everything]|how am i doing|where do i stand`,
    phrase`how many ${taskNoun} (do i have|are there)[ in total]`,
  ],
  projects: [phrase`[${show} ][all ][my |the |our ]projects`, phrase`(what|which) projects *`],
  labels: [
    phrase`[${show} ][all ][my |the |our ](labels|tags)`,
    phrase`(what|which) (labels|tags) (do|are|have|exist)[**]`,
  ],
  members: [
    phrase`[${show} ][all ][my |the |our ]([team ]members|team[ ]mates|team)[ (of|in) {place}]`,
    phrase`who('s| is| are) (in|on|[the ]members of) {place}`,
  ],
  sections: [phrase`([${show} ][the ]sections (of|in)|(what|which) sections (are in|does)) {project}[ have]`],

  planWeek: [
    phrase`(plan|organi(s|z)e|schedule|map|lay|sort)[ out] [my |the |this |our ](week|[rest of [the |my ]]week)[ ahead| out][[,] [with |i have ]${hours}[ <daily:(a|per|each) day>]]`,
    phrase`${produce}(week[ly] plan|plan for (the|this|my) week)|what should i (do|work on|focus on|tackle) this week`,
  ],
  planDay: [
    phrase`${planDay}[[,|.] [(with|for|in|i [only ]have) ]${about}${hours}[ today| free| left]]`,
    phrase`i[ only]['ve| have][ only][ got] ${about}${hours}[ today| free| left][,|.] [so ]${planDay}`,
    phrase`${produce}((day|daily) plan|(plan|schedule|agenda)( for (today|the day|my day))|plan|today's plan)|prioriti(s|z)e[ my (tasks|work|list)]|plan for today`,
    phrase`what (should|shall|can|do|must) (i|we) ((do|work on|focus on|tackle|get done|prioriti(s|z)e) today|(do|get done|fit|finish) (in|with) [the next ]${hours})`,
    phrase`i[ only]['ve| have][ only][ got] ${about}${hours}[ today| free| left| to spare][${'[,.;-]'}] (what (should|can|shall|could) i [**]|what fits[**])`,
    phrase`how should i (spend|plan|organi(s|z)e) (my day|today|the day)|what('s| are) my (priorities|top priorities|focus)[ [for ]today]`,
  ],
  planNext: [
    phrase`what([[']s| is| comes][ up]) next[ up]|what now|next[ task]|what('s| is) my next (task|step|move)`,
    phrase`what (should|shall|do|can|could) (i|we) (do|work on|focus on|tackle|start (with|on)|pick up|begin with|be (doing|working on))[ next| [right ]now| first]`,
    phrase`[i['m| am| feel] *[,] ]((where|how) (do|should|shall|can) (i|we) [even ](start|begin)|[i (do not|don[']t) know ]where to (start|begin))`,
    phrase`i('m| am| feel)[ so| a bit| totally| really] (overwhelmed|swamped|drowning|lost|snowed under|buried)[**]`,
    phrase`(what|which task)('s| is) [the ]most (important|pressing|urgent)[ thing| task][ to do][ [right ]now]|
      (pick|suggest|recommend|give me)[ me] (something|a task|one thing)[ for me][ to (do|work on)]|what('s| comes) first`,
  ],
  standup: [
    phrase`${produce}[daily ]stand[-| ]up[ update| report| notes| summary| message][ for today]`,
    phrase`${produce}daily (update|report)|what (do|should) i say (at|in) [the |my ]stand[-| ]up`,
  ],
  review: [
    phrase`${produce}(week[ly]|end of [the ]week) (review|report|summary|recap|update|wrap[-| ]up)`,
    phrase`(review|recap|summari(s|z)e|sum up|wrap up) (my|the|this) week|how (was|did) (my|the|this) week[ go]|${produce}(review|recap|summary) of (my|the|this) week`,
  ],
  status: [
    phrase`how('s| is| are) (things|it|we|everything) (going|doing|coming along|looking) (in|with|on) {project}`,
    phrase`how('s| is| are) [things (in|with|on) ]{project} (going|doing|coming along|looking|progressing|getting on)`,
    phrase`${produce}([project ]status[ report| update]|progress[ report]|update|overview|summary|report) (of|on|for|about) {project}`,
    phrase`(where (are we|do we stand|am i)|how far along are we|how are we doing|how('s| is) it going) (with|on|in) {project}|
      how far along is {project}|where does {project} stand|summari(s|z)e {project}|[${show} ]{project} (status|progress)|is {project} on track`,
  ],
  changes: [
    phrase`(what[[']s| has| have i| did i| was| got]|anything|has anything) (changed|change|happened|[been ]updated|new)[ (in|on|with) {project}][ {period}]`,
    phrase`${produce}[recent |latest ](changes|activity)[ (in|on|to|for) {project}][ {period}]`,
    phrase`catch me up[ on {project}]|what did i miss[ {period}]`,
  ],
  history: [
    phrase`[${show} ][the ](history|activity|changes|log) (of|for|on|to) <task:**>`,
    phrase`(what['s| has] (happened|changed) (to|with|on|in)|who (changed|edited|moved|completed|created|deleted|updated)|when did i (create|add|change|move)) <task:**>`,
  ],
  intake: [
    phrase`${unless(`[^\\n]{0,60}\\b(?:${make}|${put}|${subtasks}|into|comment|note on)`)}${'[^\\n]{0,80}'}(:|${after(`^(?:${todos}|(?:\\w+ )?(?:notes|minutes))\\b[^\\n]*`)})<text:(${'\\s*\\n *(?:[-*•]|\\d+[.)]) [^\\n]+'})${'+'}>`,
    phrase`(here('s| is)|this is|i got) (a[n]|the) ([e[-]]mail|message|note|transcript)[ (from|of) *]:${gap}<text:**>`,
    phrase`(turn|convert|make|break|change|put) ${notes}[ down] (into|to|in to) [a list of |some ](${todos}|a (task|to[-| ]do) list)${'[:.,-]?\\s+'}<text:**>`,
    phrase`(extract|pull[ out]|pick out|find|get|list|create|make|add|capture|what are) [the |any |all |my ](${todos}) (from|in|out of|for) ${notes}${'[:?.-]\\s+'}<text:**>`,
    phrase`(what do i (need|have) to do|anything for me[ to do]) (from|in|here|based on)[ ${notes}]${'[:?]\\s+'}<text:**>`,
    phrase`[here (are|is) ][(my|the|our|some|today's) ][${word} ](notes|minutes)[ (from|of|for) *]:${gap}<text:**>`,
    phrase`[* ](make|create|get|pull|pick|extract|find|grab) [(the|some|any|me) ](${todos}) (out of|from|in) (${notes}|it|here)[ for me][ please]${'[:?.]\\s+'}<text:**>`,
    phrase`from (the|my|our|today's) [* ](meeting|call|1:1|sync|chat|workshop|review)[ ${word}]:${gap}<text:**>`,
    phrase`<text:[*${'\\n'}](from|subject): *${'\\n'}**>`,
    phrase`<text:**>${'[\\n.?!]\\s*'}[please |can you ](turn|convert|make) (this|that|these|it|the above) into (${todos})[ please]${'[.?!]?'}`,
  ],

  comment: [
    phrase`[(add|leave|put|write|post) [a ]](comment|note) (on|to|for) ${unless('self')}{task}(:|,| saying| that says)${gap}<text:**>`,
    phrase`(change|update|edit|modify) <task:${namedTask}> to (include|mention|add) <text:**>`,
    phrase`(add [a |the ](comment|note)|comment) <text:${quoted}> (on|to) {task}`,
    phrase`(add|include) ${unless('(?:an? |the )?(?:\\S+ )?(?:sub-?tasks?|steps|labels?|tags?|reminder|estimate)')}{text} (to|in${after('include .*')}) <task:${namedTask}>${notAfter('s|do item')}`,
    phrase`add [a note (to|that) ]${unless('(?:an? )?(?:sub-?task|label|tag|reminder|task)')}{text} to <task:(my|the) reminder (for|to|about) *>`,
    phrase`(comment|note) on {task} that <text:**>`,
  ],

  createProject: [
    phrase`((create|add|make|start|set up)[ a][ new]|new) project(( called| named| for|:) {name}| {name})`,
    phrase`(create|add|make|start|set up) a[n][ new] ${unless('new|task|reminder')}<name:${word}[ ${word}]> project`,
  ],
  renameProject: [
    phrase`[the ]<known:*> [project ]should be (called|named|renamed[ to]) {name}[ from now on| instead]`,
    phrase`(rename|(change|set) the name of) ${project} (to|as) {name}[ from now on| instead]`,
    phrase`call ${project} {name}[ from now on| instead]`,
    phrase`(rename|(change|set) the name of) [the ]<known:*> (to|as) {name}`,
  ],
  archiveProject: [phrase`archive (${project}|[the ]<known:*>)`],
  unarchiveProject: [
    phrase`(unarchive|reactivate) (${project}|[the ]<known:*>)`,
    phrase`(reopen|restore|bring back) ${project}`,
  ],
  deleteProject: [
    phrase`(delete|remove|get rid of) ${unless('all|every\\w*')}${project}${notAfter('(?:from|in|of|off) .*')}`,
  ],
  duplicateProject: [phrase`(duplicate|copy|clone) ${project}[ (as|to|into|and call it|called) {name}]`],
  addSection: [
    phrase`((create|add|make) a[ new]|add|new) section[ called| named] {section} (to|in|for) {project}`,
    phrase`(create|add|make) a[n][ new] {section} section (to|in|for) {project}`,
  ],
  renameSection: [phrase`rename ${section} (in|of) {project} to {name}`],
  deleteSection: [phrase`(delete|remove) ${section} (from|in|of) {project}`],

  remindBefore: [
    phrase`(set|change) ${unless('an?|up')}{task}['s] ${alert} to ${before(shortLength)}<value:${length}>`,
    phrase`((remind|alert|notify|ping|nudge|warn|tell) me|give me a (heads[-| ]up|nudge|shout|warning)) <value:${length}> (before|ahead of|prior to|in advance of) {task}[ (starts|begins|is due)]`,
    phrase`(remind|alert|notify|ping|nudge|warn) me (about|of) {task} <value:${length}> ${ahead}`,
    phrase`(remind|alert|notify|ping|nudge|warn) me <value:${length}> ${ahead}[ (about|of|for) {task}]`,
    phrase`(set[ up]|add|give me|put|i (want|need|would like|[']d like)|send me|get|have|change|make|move) [a[n] |the |my ]${alert} [(for|to|of) ]<value:${length}> (before|ahead of|prior to|${ahead} (for|on|to)) {task}`,
    phrase`(set[ up]|add|put|change|make|move|i (want|need)) [a[n] |the |my ]${alert} (for|on|of|to) {task} [(for|to|at) ]<value:${length}> ${ahead}`,
    phrase`[(set[ up]|add|put|get|have|give me|i (want|need)) ][a[n] ]<value:${length}> (${alert}|warning|heads[-| ]up) (for|on|to|before) {task}`,
    phrase`(set|change|make) {task} ${alert} [(for|to) ]<value:${length}> ${ahead}`,
    phrase`(remind|alert|notify|ping) me <value:the (day|week)> before {task}`,
  ],
  reminderOn: [
    phrase`((turn|switch) [back ]on|enable|unmute) [the |my ]${alert} (for|on|about|of) {task}`,
    phrase`(turn|switch) [the |my ]${alert} (for|on|about|of) {task} [back ]on`,
  ],
  reminderOff: [
    phrase`(${silence}|no[ more]|i (do not|don[']t) want[ a| any]) [the |my |its ]${alert}[ (for|on|about|of|from) {task}]`,
    phrase`(turn|switch|shut) [the |my |its ]${alert}( (for|on|about|of) {task} off| off[ (for|on) {task}])`,
    phrase`(${silence}) ${unless('all')}<task:[the |my ]*>['s] ${alert}`,
    phrase`(turn|switch|shut) <task:[the |my ]*>['s] ${alert} off`,
    phrase`(${discard}|take) [the |my |its ]${alert} (from|off[ of]) ${unless(`${list}|today|tomorrow|yesterday|this|last|next|\\w+day|\\d+\\w*`)}{task}`,
    phrase`(mute|silence) <task:the *|${pointer}>`,
    phrase`{task} (does not|doesn[']t) need a[n] ${alert}`,
  ],
  /** The reminder of a task that has a date. A task with none is itself the reminder. */
  dropReminder: [
    phrase`(${discard}|stop) [the |my ](reminder|alert|notification) (for|on|about) {task}`,
    phrase`(stop|quit|no more|do not|don[']t|no need to|you don[']t (need|have) to) (remind[ing]|notify[ing]|alert[ing]|ping[ing]|nag[ging]) me (about|of) {task}${anyMore}`,
    phrase`i (do not|don[']t|no longer) (need|want) ((to be reminded|reminding) (about|of)|(a[n]|the|any) ${alert} (for|on|about)) {task}${anyMore}`,
  ],
  addLabels: [
    phrase`(add|put|apply|attach|stick|slap|pop) [the |a[n] ](${label} {value}|@{value}|{value} ${label}) (to|on) <task:**>`,
    phrase`(give {task}|{task}${notAfter('longer')} (needs|should have|gets)) (the|a[n]) (${label} {value}|{value} ${label})`,
    phrase`(label|tag) {task} (as |with [the ][${label} ]|@)<value:**>[ ${label}]`,
    phrase`(label|tag) {task} <value:${unless('way|that|this|it|so|accordingly|too|again|later|task')}${word}((,| and) ${word}){0,5}>`,
  ],
  removeLabels: [
    phrase`{task} (should not|shouldn[']t|does not|doesn[']t|no longer) [need[s] to ](be (tagged|label[l]ed)[ as| with] <value:${word}>|(need|have)[s] (the|a) {value} ${label})${anyMore}`,
    phrase`no[ more] {value} ${label} (on|for) <task:**>`,
    phrase`(remove|delete|drop|take|clear|strip|lose|ditch|get rid of|get${before('.* off')}) [the |its ](${label} {value}|@{value}|${unless('all|the|its')}{value} ${label})[ (from|off[ of]|on) <task:**>]`,
    phrase`(untag|unlabel) ({value} from <task:**>|{task} as <value:**>)`,
  ],
  clearField: [
    phrase`(remove|clear|delete|drop|unset|take|get rid of|wipe|erase|cancel) [the |its |their |all [the ]]<field:${field}>[ (from|off[ of]|of|on|for) <task:**>]`,
    phrase`(remove|clear|delete|drop|unset) {task}('s| )[ ]<field:${field}>${notAfter('project|day|time|name|notes?|start')}`,
    phrase`{task} (has no|(does not|doesn[']t) (need|have) a[n]|no longer (has|needs) a[n]) <field:${field}>${anyMore}`,
    phrase`no <field:${field}> (for|on) {task}`,
  ],
  leaveProject: [
    phrase`(take|move|pull) {task} out of {place}`,
    phrase`remove <task:the *|${pointer}> from <place:${unless('.*\\blists?')}*>`,
    phrase`{task} (does not|doesn[']t) belong (in|under) {place}`,
    phrase`(remove|drop) {task} from <place:[the ](project *|* project)>`,
  ],
  leaveLabel: [
    phrase`(remove|take) {task} (from|out of) <value:${unless('there|here|it')}${word}>`,
    phrase`(remove|take|drop) <value:${word}> (from|off[ of]) <task:the *|${pointer}>`,
  ],
  swapLabel: [
    phrase`(swap|replace|change|switch) [the ](${label} {old}|{old} ${label}) (on|of|for) {task} (for|with|to) <value:${word}>`,
    phrase`(tag|label) {task} [as ]<value:${word}>[,] (instead of|rather than|not) <old:${word}>`,
  ],
  clearDue: [phrase`unschedule <task:**>`],
  clearLabels: [phrase`(untag|unlabel) <task:**>`],
  clearAssignee: [phrase`unassign <task:**>`],
  clearRepeat: [
    phrase`(stop|end|cancel) {task} (repeat|repetition|recurrence|series)`,
    phrase`{task} (should not|shouldn[']t) be (repeating|recurring|${word}ly)${anyMore}`,
    phrase`(stop|quit|end) (repeating|recurring) <task:**>`,
    phrase`(stop|end|turn off|switch off|disable) [the ](repeat[s]|repetition|recurrence|series)[ (of|for|on) <task:**>]`,
    phrase`(stop|make) {task} (from (repeating|recurring)|stop repeating|not (repeat|recur)|repeating|recurring${after('stop .*')}|a one[-| ]off|non[-| ]recurring)${notAfter('make .* (?<!stop )repeating')}`,
    phrase`{task} ((should not|shouldn[']t|do[es] not|do[es]n[']t)[ need to] (repeat|recur)|(should stop|is no longer) (repeating|recurring)|no longer repeats)${anyMore}`,
    phrase`{task} (should be|is[ now]|can be)[ just| only] a one[-| ](off|time[ thing])`,
    phrase`(do not|don[']t) repeat {task}( any[ ]more| again| any longer)`,
  ],
  /** "Remove Sam from the party reminder" must not delete the reminder, so it asks what should change. */
  unclearRemoval: [phrase`(remove|delete|drop) * from <task:(my|the) (* reminder|reminder (for|to|about) *)>[, **]`],
  setField: [
    phrase`(put|set|use) {value} as (the|its) <field:${field}> (of|for|on) {task}`,
    phrase`(set|change|update|make|move|push|switch|put|edit) [the |its |their |a[n] ]<field:${field}>[ (of|for|on) {task}] (to|as|at) <value:**>`,
    phrase`(set|change|update|make|move) {task}('s| )[ ]<field:${field}> (to|as) <value:**>${notAfter('my name to .*')}`,
    phrase`(set|add|put) [a[n] |the ]<field:${field}> [of |to ]{value} (for|on|to) {task}`,
    phrase`[the ]<field:${field}> (of|for|on) {task} (is|should be)[ now] <value:**>`,
  ],
  estimate: [
    givesTime,
    phrase`${notAQuestion}{task}(:| -| =) ${about}<value:${length}>`,
    phrase`${notAQuestion}{task}(['ll| will| should| would| might| is going to|'s going to][ probably| only] (take|need)[s][ me| us]) ${about}<value:${length}>[ of work]`,
    phrase`estimate [for ]{task} [(at|as|to[ be| take]) ]${about}<value:${length}>`,
    phrase`(estimate|allow|budget|put|i['ll| will] need|i need|plan|reckon|give me) ${about}<value:${length}> (for|on|to[ do]) {task}`,
    phrase`${notAQuestion}{task}${is} ${about}a[n] <value:${length}> (job|task)`,
    phrase`${notAQuestion}{task}${is} ${about}<value:${length}>[']( of work| work| long)`,
  ],
  unblock: [
    phrase`{task}(${is} (no longer|not)| isn[']t) (blocked by|waiting (on|for)|dependent on) {other}${anyMore}`,
    phrase`{task} (no longer|(does not|doesn[']t)) (depend[s] on|(need[s] to |have to )wait for|wait[s] (on|for)) {other}${anyMore}`,
    phrase`{other} (no longer blocks|(does not|doesn[']t) block) {task}${anyMore}`,
    phrase`remove [the dependency (of|from|between) ]{task} (on|and) {other}${after('the dependency .*')}`,
  ],
  clearBlockers: [phrase`unblock <task:**>`, phrase`{task}${is} (no longer blocked|unblocked|not blocked any[ ]more)`],
  block: [
    phrase`[(i|we) [first ](need to|have to|must) ]{other} [first ]before (i|we) can [(do|start|begin|work)[ on] ]{task}`,
    phrase`do {other} [first ]before <task:the *>`,
    phrase`${notAQuestion}{task} (need|require)[s] {other} ([[to be ](${done}|${pastVerb}) ]first|to be (${done}|${pastVerb}))`,
    phrase`[(mark|make|set) ]${notAQuestion}{task}[${is}| as][ now] (blocked (by|on)|waiting (on|for)|dependent on|held up by) {other}${finished}`,
    phrase`[make ]${notAQuestion}{task} (depend[s] on|[(has to|have to|needs to|must|should) ]wait[s] (on|for|until)|relies on) {other}${finished}`,
    phrase`${notAQuestion}{task} ${cannot} (start|begin|happen|go ahead|go out|proceed|be ${word}) (until|before|till|without) [${we} ]{other}${finished}`,
    phrase`[(i|we) ]${cannot} [(start|begin|do|work)[ on] ]{task} (until|before|till) [${we} ]{other}${finished}`,
    phrase`${notAQuestion}{other} (blocks|is blocking|holds up|is holding up|(has to|must|needs to|should) (come|happen|be ${word}) before|comes before) {task}`,
    phrase`${notAQuestion}{task} (comes|can only (start|happen)|(has to|must) come) (after|once|when) {other}${finished}`,
    phrase`block {task} (on|with|by|until) {other}${finished}`,
    phrase`(add|set|make) {other} [as ]a (dependency|blocker|prerequisite) (of|for|on|to) {task}`,
  ],
  nest: [
    phrase`(make|turn) {task} [into ]a sub[-| ]task (of|under) {other}`,
    phrase`(nest|move|put) {task} under <other:the * task|[task ]#${digits}>`,
  ],
  start: [
    phrase`(hide|put off|defer) {task} (until|till) <value:**>${after('^hide .*')}`,
    phrase`[i['ll| will] ](start|begin)[ work[ing] on] {task} <value:(on|from|next|in|tomorrow|today|${word}day)${wordEnd}[**]>`,
    phrase`${notAQuestion}{task} (start[s]|begin[s]|should start|can start|${cannot} start (until|before)) <value:**>`,
  ],
  skip: [
    phrase`skip [(the|this) ][next |upcoming |this |today's |tomorrow's |[next ](week|month)'s ][(occurrence|instance|date|one|time|round|repeat) (of|for) ]{task}[ [for ](this (time|week|month|once)|today|tomorrow|[just ][this ]once|now|next (time|week))]`,
    phrase`(i('m| am) skipping|i['ll| will] skip|no) {task} (this (time|week|month))`,
  ],
  restore: [
    phrase`(restore|undelete|recover|untrash|bring back|get back|put back|retrieve) {task}[ from the (trash|bin)]`,
    phrase`(bring|get|put|take) {task} (back[ from the (trash|bin)]|out of the (trash|bin))`,
    phrase`i [accidentally ](deleted|binned|trashed|removed) {task}${'[,.;]'} [please |can you ]((restore|recover|undelete) it|(bring|get|put) it back)`,
    phrase`i ([accidentally ]deleted {task} by (mistake|accident)|(accidentally deleted|(did not|didn[']t) (mean|want) to delete|(should not|shouldn[']t) have deleted) {task})[${'[,.;]'} **]`,
  ],
  duplicate: [phrase`(duplicate|clone|copy|(make|create|add)[ me] (a|another) (copy|duplicate) of) <task:**>`],
  subtasks: [
    phrase`(under|to|for|in) {task}[,] ${make} [a |the |these ]${subtasks}[:] <items:**>`,
    phrase`{task} (need[s]|has|have|consist[s] of) [${number} |these ](${subtasks}|parts|stages):${gap}<items:**>`,
    phrase`(split|break[ down| up]|divide|chop) {task}[ down| up] in[ ]to[ [${number} |these ](${subtasks}|parts|tasks)][:]${gap}<items:**>`,
    phrase`(split|break) {task} (down|up)(:| -)${gap}<items:**>`,
    phrase`${make} [these |the |some |${number} ]${subtasks}${after('s')} (to|under|for) {task}(:|,| -)${gap}<items:**>`,
    phrase`${make} [the ]${subtasks}${after('s')}[:] {items} (to|under|for) {task}`,
    phrase`add <text:${quoted}|'*'> under <task:the *>`,
    phrase`for {task}[,] (i|we) (need|have) to {items}[,|.] [so ]${make} (those|these|them) as ${subtasks}`,
    phrase`${unless(make)}{task} ${subtasks}:${gap}<items:**>`,
    phrase`give {task} (a|the) sub[-| ]task[:| called| named| to] <text:**>`,
    phrase`add {items} as [a ]${subtasks} (of|to|under|for) {task}`,
    phrase`${make} [a ]sub[-| ]task (to|under|for) {task}(:|,| called| to) <text:**>`,
    phrase`${make} [a ]sub[-| ]task[:] <text:**> (to|under) {task}`,
  ],
  /** These start like a new task, so they are tried before it. */
  changeNamed: [
    phrase`(set|make|put) ${unless(phrase`**${notAfter(` ${timing}`)} [(to|at|for) ]${shortLength}$`)}<task:${pointer}|all[ *]|everything[ *]|[the ]task ${unless('to|for|about|called')}*> {value}`,
    phrase`instead of {old}[,] remind me (to|about|of) {task} {value}`,
    phrase`remind me (to|about|of) {task} {value} instead[ of {old}]`,
  ],

  createWithNoun: [
    phrase`${make} ${unless('(?!me|us|up|in|down)\\w+ (?:the|my)')}<before:${qualifiers}><noun:${looseTaskNoun}>[ (notification|alert|alarm)]${wordEnd}${unless(' lists?')}<text:[**]>`,
    phrase`[a ]<before:[(urgent|daily|weekly|monthly) ]><noun:reminder> ${unless('lists?')}<text:**>`,
    phrase`([i (need|have|'ve got) ][a ](${number}|couple[ of]|some|more|new)[ new| more] <noun:things|tasks|to[-]dos>|brain[ ]dump<noun:>)[ to (do|add)| for (the|my) list]<text::**>`,
    phrase`<noun:reminder|task|to[-| ]do><text:(:|,)**>`,
    phrase`<noun:to[-]do> ${unless('lists?|items?|for|due|in|on|today|tomorrow|this|next')}<text:**>`,
  ],
  remind: [
    phrase`<when:(when[ever]|if|once) (i|we|it) ${unless('say|ask|tell|type')}*>[,] remind me <text:(to|about) **>`,
    phrase`(remind|alert|ping|nudge) <who:me|myself|us>${wordEnd}<text:[**]>`,
    phrase`(send|give) <who:${people}|${unless('me|an?')}${word}> a reminder${wordEnd}<text:[**]>`,
    phrase`let me know <text:((at|on|in) * |tomorrow [* ])to **>`,
    phrase`(i need (reminding|reminded)|[keep ]reminding me)${wordEnd}${unless(' what')}<text:[**]>`,
    phrase`(notify|warn) me <text:(to|about|of|at|on|in) **>`,
    phrase`tell me [later ]<text:to ${unless('do list|whom|what|which|where|how')}**>`,
    phrase`(before i forget|while i remember|i (must not|mustn[']t|can[']t) forget)[,|:| -] <text:(to|(i|we) (need|have|must|should|gotta)) **>`,
    phrase`remind[ <text:(to|that|of|about) **>]`,
    phrase`remind <who:${somebody}><text:[not ](to|that|of|about) **>`,
    phrase`remind <who:${somebody}><text:(the|on|at|it|he|she|they|we|i|tomorrow|every) **>`,
    phrase`{who}${notAfter("n'?t|not|longer")} (need[s]|has|have) to be reminded<text:[**]>`,
    phrase`([(need|want) to ]be reminded|(do not|don[']t|i don[']t want to) [let me ]forget|note to self)${wordEnd}<text:[**]>`,
    phrase`([help me [to ]|make sure [that ]i ]remember|make sure i don[']t forget|make a note) <text:to **>`,
  ],
  addToList: [
    phrase`(to|on|in) <place:${list}>[,][ please| can you] ${put} <items:**>`,
    phrase`${put} (to|on) <place:${list}>[,|:]${gap}<items:**>`,
    phrase`${put} to {place}:${gap}<items:**>`,
    phrase`${put} (these|the following)[ (things|items|tasks)] (to|on|in) {place}[:]${'\\n'}<items:**>`,
    phrase`update <place:${list}> (with|to include|by adding) <items:**>`,
    phrase`<place:${list}> (needs|should have|should include) {items}[ added| on it]`,
  ],
  wantOnList: [
    phrase`${notAQuestion}{items} (needs to|has to|should|must) (go|be[ put| added]) ${drafts.onto} <place:${list}>`,
    phrase`(i (need|want|would like)|have|get) {items} [to be ](put|added|placed|included) ${drafts.onto} <place:${list}>`,
    phrase`make sure [that ]{items} (is|goes|gets[ put| added]) ${drafts.onto} <place:${list}>`,
    phrase`i (need|want) {items} ${drafts.onto} <place:${list}>`,
  ],
  add: [phrase`<verb:${put}>[:]${gap}${unless('.* back on')}<text:**>`],
  newList: [
    phrase`(create|make|start|begin|set up|prepare|generate|new) ${unless('a list of (?:all )?my')}<place:${list}>[ (called|named|for) <name:**>]`,
    phrase`(open[ up]|bring up|i (need|want)) a new <place:${list}>[ (called|named|for) <name:**>]`,
  ],

  /** With a date ahead, this is work to do, and not work done. */
  finishLater: [phrase`<verb:finish|complete> <text:**>`],
  complete: [
    phrase`(that's|consider) {task} ${done}`,
    phrase`${unless('check out')}${tick} (off|out|[as ]${done})[:] <task:**>`,
    phrase`${tick} {task} (off|out)[ [of |on |from ]${list}]`,
    phrase`(scratch|strike|cross) <task:* from ${list}>`,
    phrase`(complete|finish[ off| up]|close[ out]|resolve|tick) <task:**>`,
    phrase`[i['ve| have|'m| am] |we['ve| have|'re| are] ]${lately}(finished|completed|done|wrapped up|through with)[:| with] ${unless('tasks|reminders|items')}<task:**>${earlier}`,
    phrase`[${we} ]${lately}(${after('(?:i|we|just|already|finally|also) ')}did|took care of|taken care of|handled|dealt with|sorted[ out]) ${unless('not')}<task:**>${earlier}`,
    phrase`[${we} ]${lately}got {task} (${done})${earlier}`,
    phrase`[mark [as ]|all ]${done}`,
  ],
  emptyList: [
    phrase`(${discard}|empty|blank|reset|clean)[ out| up| off] <place:${list}>[ (called|named|titled|for) <name:**>| completely| entirely| out| clean]`,
    phrase`(make|get|have|i (need|want)) <place:${list}> [to be ][completely ](empty|blank|clear|${discarded})[ out]`,
  ],
  delete: [
    phrase`${discard}[ out] <task:**>`,
    phrase`(take|get|pull) [out ]<task:* (off|of|from) ${list}>`,
    phrase`take {task} off[ there]`,
    phrase`(move|put|send|throw) {task} (to|in[to]) the (trash|bin)`,
    phrase`(stop|quit|no more|do not|don[']t|no need to|you don[']t (need|have) to) remind[ing|er[s]][ me] {task}${anyMore}`,
    phrase`i (do not|don[']t|no longer) (need|want|have) (to be reminded|reminding) {task}${anyMore}`,
    phrase`(can|could) {task} be ${discarded}`,
    phrase`<task:* ${taskNoun}>[,] (delete|remove|cancel)`,
    phrase`${notAQuestion}{task} (can|should|must|need[s] to) (be ${discarded}|come off)[ [from |of ]${list}]`,
    phrase`i (need|want|would like) {task} [to be ](${discarded}|off)[ [from |of ]${list}]`,
  ],
  /** These verbs are as often about lights or music, so the task must be called one. */
  silenceNamed: [phrase`(${silence}) <task:**>`, phrase`(turn|switch|shut) {task} off`],
  deleteNamed: [
    phrase`(take (out|down)|stop|end|undo) <task:**>`,
    phrase`i ((do not|don[']t|won[']t) (need|want)|no longer (need|want)) <task:${'[^,;]+?'}>${anyMore}`,
  ],

  rename: [
    phrase`(rename|retitle) {task} (to|as) <value:**>`,
    phrase`{task} should (say|read|be (called|named)) <value:**>`,
    phrase`${amend} {task} to ((say|read) <value:**>|<value:${quoted}>)`,
    phrase`(call|name) <task:it|that> <value:${quoted}|${unless('tomorrow|today|back|off')}*${before(' instead')}>[ instead]`,
  ],
  assign: [
    phrase`([re]assign|delegate|hand[ over]) {task}[ over] to {value}`,
    phrase`give <task:the *|${pointer}> to <value:${word}[ ${word}]>`,
    phrase`<value:i>('ll| will) (take|own) <task:the *|${pointer}>`,
  ],
  reopen: [
    phrase`put {task} back on ${list}`,
    phrase`(undo|revert) (completing|the completion of) <task:**>`,
    phrase`(re[-]open|uncheck|untick|uncomplete|unmark) <task:**>`,
  ],
  begin: [
    phrase`[${we} ]${lately}(start[ed]|begin|began|begun)[ work[ing]][ on] <task:**>`,
    phrase`(i('m| am)|we('re| are))[ now] (working|starting) on <task:**>`,
  ],
  raise: [phrase`(prioriti(s|z)e|escalate|(raise|increase|bump[ up]) the priority (of|on|for)) <task:**>`],
  lower: [
    phrase`${notAQuestion}{task} (isn[']t|aren[']t) [that |very |so ](urgent|important|[a ][high ]priority)${anyMore}`,
    phrase`(de[-]prioriti(s|z)e|(lower|decrease|reduce) the priority (of|on|for)) <task:**>`,
  ],
  change: [
    phrase`[i('ll| will) ]${alter} {task} {value}`,
    phrase`(can|could|i (need|want)) {task} [to ][be ]${moved} {value}`,
    phrase`<task:(my|the) * ${looseTaskNoun}|the *|(everything|all) *|${pointer}> (needs to|has to|should|can|will have to) (be[ ${moved}]|move|wait|happen|go) {value}`,
  ],
  /** The verb gives the direction. */
  changeEarlier: [phrase`(advance|expedite) {task} by <value:${length}>`],
  changeLoosely: [
    phrase`${notAQuestion}{task} (should|needs to|has to|must) <value:(repeat|recur) **>`,
    phrase`${notAQuestion}{task} (belong[s]|go[es]) <value:(in|into|under) **>`,
    phrase`${notAQuestion}${shortName} <value:(to|until) ${unless('do')}**>`,
    phrase`${notAQuestion}${shortName} {value} (instead|from now on)`,
    phrase`[i('ll| will) ](do|tackle|leave|save|handle) ${unless('i|you|we|they')}{task} {value}`,
  ],
  postpone: [phrase`(${delay}|put off) <task:**>`],
  /** The text after "to" is a new title, unless a digit suggests a date that was not understood. */
  reword: [
    phrase`(change|update|switch) [my |the ]${looseTaskNoun} [* ]from {task} to <value:${'\\D+'}>`,
    phrase`(change|update|replace) <task:${pointer}|(my|the) * ${looseTaskNoun}> (to|with) <value:${'\\D+'}>`,
  ],
  changeSomething: [
    phrase`${amend} <task:${pointer}>`,
    phrase`${amend} <task:${before(`.*\\b(?:${looseTaskNoun}|lists?)\\b`)}**>`,
  ],

  /** "The report is done", "it's urgent", "rent is due on Friday". */
  statement: [
    phrase`${notAQuestion}{task}(${is}| (has|have) been| should be| was| were)[ now| all| already| finally] ${unless('closed (?:today|tomorrow|on|until|this|for)|(?:high|low|normal|top)$')}<value:**>${earlier}`,
    phrase`${notAQuestion}{task}[,|:| -] <value:${done}>`,
  ],
  /** "I paid the bill", where the task is "Pay the bill". */
  didIt,
  didSomethingLikeIt: didIt,

  blockers: [
    phrase`(what|which tasks|who)[[']s| is| are] (block[s|ing]|hold[s|ing] up) <task:**>`,
    phrase`what([']s| is| are| does| do) {task} (blocked (by|on)|waiting (on|for)|depend on|wait for)`,
    phrase`why (is|are) {task} (blocked|stuck)`,
  ],
  dependents: [
    phrase`(what|which tasks)[[']s| is| are] (blocked by|waiting (on|for)|depend[s] on) ${unless('something|anything|others?')}<task:**>`,
    phrase`what (does|is) {task} (block[ing]|hold[ing] up)`,
  ],
  show: [
    phrase`[${show} ][the |more ](detail[s]|comments|description|notes|sub[-]tasks|status|deadline|due date|priority|estimate) (of|for|on|about|under) <task:**>`,
    phrase`(tell me [more ]about|who('s| is) (assigned to|working on|responsible for|doing)|who (owns|has)) <task:**>`,
    phrase`[${show}[ more][ about] ]<task:[the ][task ]#${digits}|task ${digits}|it|that[ one]|the ${word} one>`,
    phrase`(have|did) (i|we) [already ](finish[ed]|complete[d]|done|do) <task:**>[ yet| already]`,
    phrase`(is|was|are|has) {task}[ been] (${done}|overdue|late|blocked|urgent|still open|due ${word}|${pastVerb})[ yet| already]`,
    phrase`(when|what (time|day|date)|by when)('s| is| are| was) {task} (due|scheduled[ for]|planned[ for]|happening)`,
    phrase`how long (will|does|should) {task} take`,
    phrase`(who is|who's) {task} assigned to`,
  ],
  workingOn: [
    phrase`(what('s| is) <who:${word}> (working on|doing)|what does <who:${word}> have[ to do| open]|[${show} ]<who:${unless('today|tomorrow|\\w+day|what|that|it')}${word}>'s (tasks|work))`,
  ],
  search: [
    phrase`[(is|was) there |do (i|we) have |have (i|we) got |got |${show} |find ](anything|something|everything) <text:${unless('.*\\b(?:not|isn.?t)\\b')}**>( |-)related[ *]`,
    phrase`(what|where)('s| is| was) (that|the) (thing|task|one|note|item) (about|on|regarding|to do with|with|for) <text:**>`,
    phrase`(search|look)[ [in |through ][my |the ]${taskNoun}] for ${unless(taskNoun)}<text:**>`,
    phrase`[(is|was) there |do (i|we) have |have i got |got |${show} |find ](anything|something|everything|stuff) (about|on|regarding|related to|to do with|concerning|involving|mentioning) ${unless(`${list}|${someDay}`)}<text:**>`,
    phrase`(did|have) (i|we) [ever |already ](write|written|note[d]|jot[ted]|put|add[ed]|save[d]|mention[ed])[ down][ (something|anything|a (note|task))][ down] (about|on|regarding|for) <text:**>`,
  ],
  /** A sentence that has one of these and no other request asks for a list. */
  aboutTasks: phrase`${taskNoun}|my (next|upcoming) alert[s]|(an|any) alert[s] set|(all|any) alerts|^did you remind|my (alerts|agenda|plate|to do)|
    ^list[s][ all| everything| to do]$|^today$|over[ ]due|${word} [check|to[-]do]list[s]${'(?! of (?!things|stuff|items))'}|
    (${whatIs}|anything|everything|what was|how many[ things] are)[ still| currently] (due|left|pending|late|urgent|open|done|coming up|upcoming|
      outstanding|blocked|stuck|in progress|completed|finished|unassigned|assigned|tagged|label[l]ed|scheduled|planned|in the (trash|bin))|
    ${things}* ((have|need[s]|got|supposed|left|planning) to (do|get done|be done|finish|accomplish|complete))${unless(' to| if| when| in order')}|
    ${things}* (remember[ing]|recall|(keep|bear) in mind|remind[ed]|forg(e|o)t[ten]|to be done)|remember* what|
    what (i|we)['ve| have] (done|finished|completed|accomplished|achieved|got done|did)|
    what (am i (working|waiting) on|repeats|(did|have) (i|we) [just |already ](finish[ed]|complete[d]|get done|got done|done|do|delete[d]|accomplish[ed]|
      achieve[d]|(tick|check|cross)[ed] off|knock[ed] out|close[d]))|what got (done|finished|completed)|(did|have) i[ ${word}] (finish|complete)[ed|d] anything|which (ones|of (them|those|these))|
    ^(${whatIs}[ on| up]|what about|[* ](do i|that i|have i) (have|got)[ on| planned| scheduled| going on])[ for| on] ${someDay}$`,
  /** A list by a filter alone, as in "show overdue" or "what's in Shopping". */
  list: [
    phrase`(${show}|what (do i have|have i got|has|have)|[is there ]anything|how (many|much) (is|are))[ else] [everything |all ][(that|what)('s| is) ]<text:*>`,
    phrase`what does my <text:week|day|month> look like`,
  ],
  showLoosely: [
    phrase`how (long|much time|many days)[ (have i got|do i have|is left|are left)][ left] (until|till|before|for) {task}[ is due]`,
    phrase`[by ]when (do (i|we) need|does|do|must|should) {task}[ (need|have) to be][ (ready|${done}|in)][ by]`,
    phrase`[(remind|tell) me ](when|what (time|day)) (do i (need|have) to|am i supposed to|should i|is|are|do i have) {task}`,
    phrase`(when|where)'s {task}`,
    phrase`remind me (when|what (time|day)) {task} (is|are)`,
    phrase`(have|did) (i|we) [already ]${word} <task:(the|my|our) *>[ yet| already]`,
    phrase`(show[ me]|open|where is) <task:the ${'.{1,40}'}>`,
  ],
  searchLoosely: [phrase`(find|search|look up) ${unless('out|me|an?')}<text:${'.{1,40}'}>`],
};
