import { after, before, digits, never, notAfter, phrase, unless, word, wordEnd, wordStart } from '../notation.ts';

export const taskNoun = phrase`task[s]|reminder[s]|to[-]do['][s]|to do([']s| item[s])|chore[s]`;
/** These mean a task only beside a verb that is about tasks. */
export const looseTaskNoun = phrase`${taskNoun}|alert[s]|notification[s]|item[s]|entry|entries`;

const listWord = phrase`to[-| ]do|${unless('to|on|in|from|off?|my|the')}${word}`;
/** "My to-do list", "the list of chores", "my shopping list" or "my tasks". */
export const list = phrase`[(my|the|our|this|that|a|an) ](${listWord} ){0,3}?[check|to[-]do]list[s][ of( ${word}){1,4}?| to do]|
  (my|the|our) (tasks|reminders|chores|to[-| ]do['][s])`;

const numbers = 'an?|one,two|a couple of,three|a few,four,five,six,seven,eight,nine,ten,eleven,twelve'.split(',');
const largeNumbers = { 15: 'fifteen', 20: 'twenty', 30: 'thirty', 40: 'forty', 45: 'forty[ -]five', 90: 'ninety' };
export const number = phrase`${'\\d+(?:[.,]\\d+)?'}|${Object.values(largeNumbers).join('|')}|${numbers.join('|')}`;
const units = {
  minute: phrase`min[ute][s]|${after('\\d ?')}m`,
  hour: phrase`hour[s]|hr[s]|${after('\\d ?')}h`,
  day: phrase`day[s]`,
  week: phrase`week[s]`,
  month: phrase`month[s]`,
  year: phrase`year[s]`,
};
const unit = phrase`${Object.values(units).join('|')}`;
const amount = phrase`(half a[n]|a half|[a ]quarter of an|${number}[ and a half][ more])[ |-]${unit}`;
export const shortLength = phrase`(half an|${number})[ ](${units.hour}|${units.minute})`;
export const length = phrase`${amount}[ and a half|[ and][ ]${number}[ ]${units.minute}|${after('h')}${digits}]`;

export const done = phrase`done|complete[d]|finished|closed|resolved|sorted|handled|taken care of|dealt with|wrapped up|out of the way|ticked off|checked off`;
export const priorityLevel = phrase`high[est]|top|urgent|important|critical|medium|normal|low[est]|p(1|2|3|4)`;
/** What is said of these is about the world, though a title may have the word. */
export const worldly = phrase`^[my ](mum|mom|dad|mother|father|wife|husband|boss)[ is]$|${word}'s birthday[ is]$`;
export const pointer = phrase`it|that|this|them|those|these|[task ]#${digits}|task ${digits}`;

export const whatIs = phrase`what[ else]([']s| is| are)`;
export const show = phrase`(show|display|list|view|open|see|get|give|read|tell|pull up|bring up|${whatIs})[ me]`;

const irregularVerbs =
  `paid:pay payed:pay sent:send bought:buy wrote:write written:write made:make took:take taken:take gave:give
  given:give got:get brought:bring fed:feed met:meet rang:ring rung:ring ran:run sold:sell told:tell went:go built:build
  drew:draw drawn:draw found:find hung:hang swept:sweep threw:throw thrown:throw spoke:speak spoken:speak saw:see
  seen:see chose:choose chosen:choose mown:mow left:leave lent:lend read:read cut:cut put:put held:hold taught:teach`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]);
// Without "I" before it, "read the report" is still to be done.
const pastForms = irregularVerbs
  .map(([past, plain]) => (past === plain ? after("(?:i|'ve|have|just) ") + past : past))
  .join('|');
export const pastVerb = phrase`${unless('speed|proceed|embed|shred|hundred|needed|wanted|asked|tried')}${'[a-z-]{3,}'}ed|${pastForms}`;

const butNot = phrase`(but|just) not|${after(', ')}not|[(but|and) ](do not|don[']t) (touch|include)|
  (but|and) (do not|don[']t) (move|change|delete|complete)`;
const exceptWords = phrase`except[ for]|excluding|minus|bar[ring]${before(' (?:the|my) ')}|save for|ignoring|not counting|apart from|aside from|other than|besides|with the exception of|${after(', ')}without|${after(', ')}(all|everything) but|
  (but|and) (leave|keep|skip|spare)|leaving out|leave out|${butNot}`;

const ordinals =
  'first|1st|top second|2nd third|3rd fourth|4th fifth|5th sixth|6th seventh|7th eighth|8th ninth|9th tenth|10th';
const noun = phrase`${looseTaskNoun}|one[s]|row|line`;

const mentionWord = phrase`${unless(
  `${pastVerb}|is|are|was|were|has|have|had|needs?|do|does|can|will|should|\\w+n't|so|and|but|to|for|on|in|at|by|with|about|from|
  the|my|today|tomorrow|yesterday|yet|now|this|any ?more|really|again|already|until|till|off|out|done`.replace(
    /\n */,
    '',
  ),
)}${"[\\wÀ-ɏ'-]+"}`;

const names = phrase`[(the|my|our) ]${mentionWord}( ${mentionWord}){0,3}`;

export const words = {
  taskNoun,
  looseTaskNoun,
  list,
  priorityLevel,
  pastVerb,
  mentionsTasks: phrase`${looseTaskNoun}|list[s]`,
  /** These never tell one task from another. */
  filler:
    `a an the my our your his her their this that these those me i you it its all any every each some one ones both of
    to for about regarding on in at from with and or off up out is are was be have has do there called named titled set
    created please task tasks reminder reminders todo todos alert alerts item items entry thing things everything anything
    something list lists whole entire current currently already existing due next upcoming`.split(/\s+/),
  /** Nor do these, beside a filter: "everything that's still overdue". */
  pluralFiller: ['now', 'which', 'whatever', 'still', 'else', 'other', 'were', 'was', 'stuff'],
  /** Nor these, beside a project's name. */
  aroundPlace: phrase`stuff|related|side|bits`,
  /** Taken out before a text is cut into words. */
  ignored: "['’]s\\b|\\bto[ -]do(?='?s?$| list|s\\b)",
  /** Cut off to give the common start of "bake", "bakes" and "baking". */
  endings: 'ies|ing|ed|es|e|y|s',
  /** Such a word may be the end of a longer one, in a language that joins its nouns. */
  compoundPart: never,
  irregularVerbs: Object.fromEntries(irregularVerbs) as Record<string, string>,

  /** "I got the present" may have done "Buy a present". */
  similarVerbs: {
    get: 'buy',
    ordered: 'buy',
    purchased: 'buy',
    grabbed: 'buy',
    emailed: 'send',
    mailed: 'send',
    posted: 'send',
    ring: 'call',
    phoned: 'call',
    settled: 'pay',
    solved: 'fix',
    repaired: 'fix',
    patched: 'fix',
    squashed: 'fix',
    scheduled: 'book',
    reserved: 'book',
    make: 'prepare',
    shipped: 'send',
  } as Record<string, string>,

  /** From one upwards. */
  numbers,
  largeNumbers: largeNumbers as Record<number, string>,
  number,
  length,
  hours: shortLength,
  units,
  fractions: { 0.5: phrase`half a[n]|a half`, 0.25: phrase`[a ]quarter of an` } as Record<number, string>,
  andAHalf: 'and a half',
  /** In "two more days", the length is no estimate. */
  more: 'more',

  /** The first that fits counts. */
  priorities: {
    Low: phrase`low[est]|p3|p4|(not|no longer|less) (urgent|important)|unimportant`,
    Medium: phrase`medium|normal|p2`,
    High: priorityLevel,
  },
  me: phrase`me|myself|i`,
  and: phrase`[,] (and|&) |,[ ]`,
  or: phrase`[,] or |,[ ]`,

  openings: phrase`please|pls|plz|kindly|hey[ there]|hi[ya| there]|heya|hello|yo|ugh|argh|ah|uh|erm|er|phew|yay|whoops|damn|lol|anyway[s]|honestly|basically|no${before(" (?:i|that's|leave|put|undo|wait|sorry)\\b")}|(forget (it|that)|never[ ]mind)${before(',')}|[a ](two|three|couple[ of]|few) things( -|,)|(two|three|a few|a couple of) quick (ones|things):|no[,] wait|wait[,] no|
    on second thought[s]|change of plan[s][:]|one more thing[:]|quick (question|thing|favo[u]r)[:]|heads up[:]|(thanks|thank you|cheers|perfect|brilliant|lovely|awesome|nice|good)${before('[,.!]')}|
    (be a (dear|star|love)|do (me|us) a (favo[u]r|solid))[ and]|any chance (you|we) (can|could)|do you think you could|[is there ]any way (to|you (can|could))|
    (when|if) you (get|have) a (sec[ond]|minute|moment|chance)|(we|i)[']d better|(we|i) (should|need to|have to)${before(' (?:move|push|mark|delete|add|make|change|rename|skip|put) ')}|
    gotta|(need|have|got) to${unless(' (?:be|remember)')}|i've got to|feel free to|try (to|and)|quickly|maybe${before(' (?:just )?(?:move|push|make|put|add|set) ')}|[good ](morning|afternoon|evening)${before('[,.!]')}|good (morning|afternoon|evening)|ok[ay]|so|and|but|also|now|then|just|oh|oops|
    actually|well|yes|no,|thanks|sorry|remit|assistant|alexa|siri|after that|afterwards|finally|first,|next,|btw|by the way|um|hmm|wait,|hang on|hold on|alright|all right|right,|cool,|great,|yeah|fyi[:]|
    good news[:]|update:|quick one[:]|[i ](reckon|think|guess|suppose|figure)[ that]|looks like|turns out|
    while you('re| are) at it|(can|could|would|will) (you|ya|u|we)[ be able to| mind]|(can|could|may) i|do you mind|
    you (can|could|should|will)|let[']s|let us|i[ would|[']d] (want|need|like|love|wish|have)[ for][ you] to|i (wanna|gotta|said)|
    [i was wondering |i[']d appreciate it ]if you (could|can|would)|is it possible to|
    go ahead and|hurry up and|help me[ to]${unless(' (?:to )?remember')}|(be|make) sure (to|you)|do me a favo[u]r and|
    ((do not|don[']t) forget to|remember to)${before(' (?:set|add|remind|put) ')}`,
  closings: phrase`${'[,.!?;]?'} (please|pls|plz|thx|cheers|tia|for me|as well|too|if (that's|it's) (ok[ay]|alright|not too much trouble)|if you (don't|wouldn't) mind|if possible|
    when you (get|have) a (sec[ond]|minute|moment|chance)|real quick|while you('re| are) at it|thanks (a lot|so much|a million|in advance)|thank you (so|very) much|lol|if you (can|could|would)|(can|could|will|would) (you|ya|u)[ do that]|[but |and ]keep the task[ itself]|
    i( would|'d) appreciate (it|that)|would be (great|nice|good|helpful))|${'[,.!?;]'} ([many ]thanks|thank you|ta|ty|ok[ay]|mate|yeah|much appreciated|you're a (star|lifesaver))| ${'(?::-?[)D]|🙂|😊|🙏|👍|🎉)'}|
    ${notAfter('say|send|give')} thanks`,
  /** A sentence with a question mark is a request only if it has one of these. */
  asksPolitely: phrase`can|could|would|will|please|mind|how about|what about`,
  /** A second reading of a message puts the second of each pair in the place of the first. */
  plainer: [
    [
      phrase` (really|actually|honestly|literally|totally|definitely|obviously|simply|awfully|terribly|possibly|quickly|kindly|please|pls|
      bloody|damn|stupid|darn|for now|for the time being|after all|anyway|though|tbh|lol|just${before(' (?:be|a) ')}|i (guess|suppose|reckon))${wordEnd}`,
      '',
    ],
    [phrase`[ ](-${'>'}|=${'>'}|→)[ ]`, ' to '],
    [phrase`${wordStart}(prio|pri)${wordEnd}`, 'priority'],
    [phrase`${wordStart}hi${before('[ -]priority')}`, 'high'],
    [phrase`${wordStart}wk${before('s?\\b')}`, 'week'],
    [phrase`${wordStart}b4${wordEnd}`, 'before'],
    [phrase`${wordStart}w/o${wordEnd}`, 'without'],
    [phrase`${wordStart}(abt|re:)${before(' ')}`, 'about'],
    [phrase`${wordStart}im${wordEnd}`, "I'm"],
    [phrase`${wordStart}ive${wordEnd}`, "I've"],
    [phrase`${wordStart}a couple${before(' (?:more )?(?:day|week|hour)s')}`, 'two'],
    [phrase`${wordStart}[a ]fortnight${wordEnd}`, 'two weeks'],
    [
      phrase`mind <verb:mov|chang|delet|remov|complet|renam|reschedul|postpon|duplicat|restor|creat|mak|tak|clos|giv>ing`,
      'mind $<verb>e',
    ],
    [phrase`mind <verb:set|put|skip|tag|drop|stop|flag|split|get|pop>${'\\w'}ing`, 'mind $<verb>'],
    [phrase`mind <verb:${'\\w+'}>ing${wordEnd}`, 'mind $<verb>'],
    [
      phrase`[,] (not|rather than|instead of) (every ${word}|${word}ly|today|tomorrow|[on ]${word}day)${before('[.!]?$')}`,
      '',
    ],
    [
      phrase`^(apart from|aside from|except[ for]|other than|besides|leaving out) {task}, <request:**>${'[.!?]?$'}`,
      '$<request> except $<task>',
    ],
    [
      phrase`^leave {task} (alone|where it is|as it is)[,] (but|and) <request:* (everything|all|the rest)[ *]>${'[.!?]?$'}`,
      '$<request> except $<task>',
    ],
    [
      phrase`(,| but| and)[ but] {task} (can|should) stay[ put| where it is| as it is]${before('[.!]?$')}`,
      ' except $<task>',
    ],
    [
      phrase`${wordStart}non-${unless('recurring|repeating')}<left:${word}> <request:**>${'[.!?]?$'}`,
      '$<request> except $<left>',
    ],
    [phrase`${wordStart}a[n] <how:(dai|week|month|year|annual|fortnight)ly> (thing|task|one|job)`, '$<how>'],
    [phrase`(should[ ]n[']t|won[']t|should not|will not) take[ me] (more|longer) than`, 'will take'],
    [phrase`${after('^|\\n')}(${digits}(.|${'\\)'})|${'[-*•]'}) `, ''],
    [phrase`${wordStart}the <unit:day|week> before${before(' (?:the|my|it)')}`, '1 $<unit> before'],
    [
      phrase`^(clear|sort[ out]|deal with|fix) {task} by (mov|push|shift|reschedul)ing (them|it)[ all] `,
      'move $<task> ',
    ],
    [phrase`( is| went| has gone|'s gone| gone) (out|off)[ the door]${wordEnd}`, ' was sent'],
    [phrase`${wordStart}got {task} out[ the door]${before('[,.!]|$| and| to')}`, 'sent $<task>'],
    [phrase`${wordStart}give {task} a miss${wordEnd}`, 'skip $<task>'],
    [phrase`${wordStart}(an|one) hour's`, '1 hour'],
    [phrase`${wordStart}un-${before('delete|assign|block|tick|check')}`, 'un'],
    [phrase`[ ]${'~'}`, ' about '],
  ] as [string, string][],
  /** One wrong letter in these is put right. */
  commandWords:
    `add create make remind reminder reminders task tasks show list what find search summary delete remove cancel
    complete completed finish finished mark done undo change update rename move push postpone reschedule assign comment
    priority high urgent pending overdue upcoming progress today tomorrow please duplicate restore project everything
    except estimate deadline minutes repeating recurring blocked subtask standup`.split(/\s+/),
  typos: {
    ad: 'add',
    addd: 'add',
    tsk: 'task',
    tsks: 'tasks',
    sho: 'show',
    wat: 'what',
    wats: "what's",
    mve: 'move',
    mv: 'move',
    del: 'delete',
    dne: 'done',
    mrk: 'mark',
    rm: 'remove',
    teh: 'the',
  } as Record<string, string>,

  /** Between two requests. */
  separator: phrase`(${notAfter('(?:^|\\n)\\d\\d?')}${'[,;.!?]'} +[(and|then|but|plus) ]|${'[,;.!?]? ?\\n\\s*'}| (and|but|then|plus|&|${'\\+'}) | - )${`(?!${exceptWords}|(?:not|leave|keep|spare) )`}`,
  /** Between background and a request, as in "we ran out so add paint". */
  weakSeparator: phrase` ${before('(?:so|please|can you|could you) |remind me\\b')}`,
  /** The same, in a sentence that is about tasks. */
  beforeVerb: phrase` ${before('(?:add|put|include|create|set|send|remove|delete|erase|clear|cancel|take|cross) ')}`,
  /** Joins things of the same kind, so neither is mere background. */
  conjunction: phrase`and|plus|&`,
  question: phrase`what[s]|when|where|which|who|why|how|am i|is|are|was|were|(do|have) (i|you|we|they)|does|did|has|should`,
  showing: phrase`any[thing]|show|list|read|tell|give|find|search|check|see|hear|know`,
  /** After these, a request is only mentioned, and not made. */
  reportedSpeech: phrase`what|which|if|whether|said|says|told|asked|(did|have) (i|you)[ already]$|(not|${word}n't|dont|didnt|never)[ ${word}][ to]$|
    (maybe|might|perhaps|probably|(was|were) (going|about) to|(wanted|tried|meant|used|wants) to)$`,
  /** Words between requests that say nothing. */
  pleasantry: phrase`cheers|ta|thx|[many ]thanks|thank you|hi[ya]|hey|hello|yo|[good ]morning|sorry|oops|ugh|phew|yay|right|ok[ay]|wait|no wait|wait no|actually|hmm|finally`,
  /** A statement that asks for nothing. */
  background: phrase`(for|about|regarding|re|as for|on) (the|my) ${word}[ ${word}][ ${word}]|[just ](got|had|spoke|talked|heard|been) **|* still (to (do|go|come)|open|pending|outstanding)|turns out **|(i|we|he|she|they|it|that|this|there|because|since|as|my|our|the|thanks|thank you|sorry|hi|hello|hey|
    good (morning|afternoon|evening)|ok[ay]|great|oops|well|no|yes)${wordEnd}[**]|
    (${word} ){1,3}((is|are|was|were|has|have|had)[n't]|needs|got|starts|ends|will|wants|${word}ed)${wordEnd}[**]`,
  /** Beside a request, these add a wish, a condition or a doubt, so they are no background. */
  wish: phrase`(i|we)[ also| still] (want|need|would like|[']d like) ${unless('to be')}(the|my|it|you|that|them)|should|must|if|unless|
    not (sure|certain)|(i (think|hope|believe)|maybe|apparently|supposedly|(do not|don[']t)[ do (that|it)| bother]|never[ ]mind|(scratch|forget|ignore|cancel) (that|it)|changed my mind|(just|only) (kidding|joking))${'[.!?]*$'}`,
  /** Someone who says one of these is not sure that a task is done. */
  hedge: phrase`i (think|thought|guess|suppose|believe|hope|wish)|pretty sure|maybe|probably|apparently|supposedly|basically|pretty much|more or less`,
  off: 'off',
  /** Names alone go on with the request before them. */
  onlyNames: phrase`${names}((,| and|, and) ${names}){0,9}${'[.!]?'}`,
  /** The things that a statement speaks of: "the vet" in "I rang the vet today". */
  mention: phrase`(the|my|our|that) <name:${mentionWord}( ${mentionWord}){0,3}>`,
  /** What the rest of the statement is about, as in "I no longer need to wash the car". */
  subject: [
    phrase`(i|we) (won[']t|can[']t|will not) {task}[ (today|this (time|week|month))]`,
    phrase`(i|we)( (no longer|don[']t|do not|already|just|have)){0,2}[ (need|want|have)[ to]| ${word}ed| did] <task:**>`,
    phrase`<task:(the|my|our) *> (is|was|got|has been|has|are|were|${word}ed)${wordEnd}[**]`,
    phrase`{task} (is|was|got|has been) (cancel[l]ed|called off|over)`,
    phrase`{task} (is|are|was|were|has|have)( not|n't) **`,
  ],
  /** A request not to act, or a statement that something has not happened. */
  refusal: phrase`([still ](haven[']t|have not|didn[']t|did not)|do not|don[']t|never|no need to|(i|we)('m| am|'re| are) not|(i|we) (never|have not|haven[']t|did not|didn[']t|still haven[']t|can[']t|cannot|couldn[']t|won[']t)) **|
    leave * (alone|as it is)|* (is not|isn[']t|aren[']t|are not|hasn[']t been|has not been) (${done}|${pastVerb})[ yet]`,
  /** After a new task, these go on with its title unless they name a task as such. */
  choreVerbs: phrase`cancel|finish|close|complete|check|clear|clean|change|update|edit|drop|take|get|wipe|empty|remove|
    start|begin|stop|turn|switch|shut|copy|skip|restore|throw|trash|forget|resolve|cross|write|note|give|tell|find|see|read|open|
    call|email|buy|pay|review|submit|prepare|renew|water|feed|walk|pick|plan|place|include|break|split|i|we|the|my|${pastVerb}`,
  asking: phrase`what[s]|which|how many|show me|show my|list my|list all|plan my`,

  exceptWords,
  /** After one task, these only say what else is to stay as it is. */
  butNot,
  /** Words that put a condition on a request. */
  condition: phrase`if|unless|when|once|until|or|not|but`,
  lateException: phrase`${exceptWords}|but${before(' (?:the|my) ')}|${after(', ')}(skip|leave|keep)`,
  afterException: phrase`( alone| though| out| as [it ]is| where it is)$`,
  /** "All but the report", "tasks that are not in Home". */
  exception: [
    phrase`<base:>(not|other than|except[ for]|apart from|besides) ${unless(`(?:given|set|put) an?|in (?:a|any) project|${done}|started|yet|blocked|repeating|recurring|assigned$`)}<task:**>`,
    phrase`{base}[,] ${exceptWords} <task:**>[ alone| out| as it is]`,
    phrase`<base:[* ](all|everything|${taskNoun}|ones)[ ${word}]> but <task:**>`,
    phrase`{base} [(that|which) ](isn[']t|aren[']t) ${unless(`in (?:a|any) project|${done}|started|blocked`)}<task:**>`,
    phrase`{base}[,] [(that|which|what)['s] ][is |are ](not|outside[ of]) ${unless(`(?:given|set|put) an?|in (?:a|any) project|${done}|started|yet|been|blocked|repeating|recurring|assigned$`)}<task:**>`,
  ],

  /** From the first onwards. */
  ordinals: ordinals.split(' '),
  last: phrase`last|bottom|final`,
  id: phrase`[the ][${noun} ][number |no. |no |id ][#]<id:${'\\d{1,10}'}>`,
  /** After a list, such a number is a row of it. */
  row: phrase`[number |no. |no |item |row |option ]${'\\d\\d?'}`,
  position: phrase`[the ]<position:${word}>[ ${noun}]`,
  firstFew: phrase`[the ](first|top) <count:${number}>[ ${noun}]`,
  pronoun: 'it',
  in: 'in',
  it: phrase`it|(this|that)[ ${noun}]|the (task|reminder|one|copy|new one)[ (i|you) just ${word}]`,
  them: phrase`[(all|both)[ of] ](them[ all| both]|(these|those)[ ${noun}]|both)|they`,
  /** What is left of the last list. */
  theOther: phrase`the other[ ${looseTaskNoun}| one]`,
  theOthers: phrase`[all ]the (others|rest[ of them]|(other|remaining) (ones|two|three))`,
  plural: phrase`^(all|every[thing]|each|anything|whatever)|tasks|reminders|to[-]dos|alerts|items|chores|ones|stuff`,
  /** Words beside a task's name that are no part of its title. */
  aroundName: phrase`(daily|weekly|monthly|yearly|recurring) ${before('\\w+ (?:\\w+ )?reminder|reminder (?:to|for|about) ')}|(recurring|repeating) `,
  reason: phrase`[,] (because|since|as i|so that|now that)${wordEnd}[**]|, (i|he|she|they|we|it)${wordEnd}[**]`,

  /** Before the place where a task is. */
  from: phrase`from|off of|off|of|on|in`,
  placeNoun: phrase`project|space|team|workspace`,
  namesPlace: phrase`list[s]|project`,
  /** In the name of a list, these mean all of a person's tasks. */
  generalList: phrase`new|chore[s]|check[list]|todolist|remember|complete|accomplish|need|later|done|daily|personal`,
  project: [phrase`[(the|my|our|a new) ](project |#){name}`, phrase`[(the|my|our|a new) ]{name} project`],
  section: [phrase`[the ](section|column) {name}`, phrase`[the ]{name} (section|column)`],

  yes: phrase`(yes|yeah|yep|yup|sure|ok[ay]|right|correct|exactly)[[,] (please|that one|that's it|go ahead|do it)]|that one|that's (it|the one)`,
  /** A sentence that starts so is not offered as a task. */
  notAChore: phrase`i|you|tell|my|the|don[']t`,
  /** Asked for a title, a person who says one of these has moved on. */
  notATitle: phrase`task[s]|reminder[s]|^(delete|mark)`,
  allOfThem: phrase`(all|both)[ of them]`,
  choice: [phrase`[i mean[t] ][number |option ]<choice:**>`],
};
