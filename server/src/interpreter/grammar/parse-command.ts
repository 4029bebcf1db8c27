import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { keywords } from '../words.ts';
import type { CannedReply, Command, Context } from './command.ts';
import { fixSpelling, protectQuotes, stripPoliteness } from './normalize.ts';
import { anywhere, phrase, type Rule, rule, unless } from './rule.ts';
import { addRules } from './rules/add.ts';
import { changeRules, detailRules, statementRule } from './rules/change.ts';
import { commentRules } from './rules/comment.ts';
import { completeRules } from './rules/complete.ts';
import { createRules, quickAddRule } from './rules/create.ts';
import { deleteRules } from './rules/delete.ts';
import { overviewRules, queryRules } from './rules/query.ts';
import { described } from './target.ts';
import { mentionsTasks, priorityLevel, taskNoun, word } from './vocabulary.ts';

/** Only a comment may be longer. These three limits bound the work that a message can cause. */
export const maxRequestLength = 2000;
const maxClauses = 4;
const maxTypos = 4;

const remarks: [CannedReply, string][] = [
  ['greeting', phrase`(hi|hello|hey|good (morning|afternoon|evening))[ there| remit]`],
  ['thanks', phrase`[many ]thank[s][ you][ a lot| so much| very much]|thx|cheers|great|perfect|nice|cool|ok[ay]`],
  [
    'dismissal',
    phrase`never[ ]mind|forget it|cancel|stop|no[pe| thanks]|nothing|neither[ one]|none[ of them| of those]`,
  ],
  [
    'help',
    phrase`help[ me]|(what|who) (can you do|are you)|what can i (say|ask)[ you]|how (do|can) i * ${taskNoun}[**]`,
  ],
  ['projectsByHand', phrase`(delete|remove|rename) (project *|[the |my ]${'\\S+(?: \\S+)?'} project[ to *])`],
  ['newProject', phrase`((create|add|make|start)[ a][ new]|new) project[( called| named|:) *| ${word}]`],
];

const undoPhrasings = [
  phrase`(undo|revert|reverse|roll back)[ that| it| this| last| what you [just ]did][ again]`,
  phrase`(undo|revert|reverse|roll back) [the |my |that ][last |previous ](change[s]|action|one|thing|step|delete|deletion)`,
  phrase`(take|put|bring|change) (that|it|them) back|restore (that|it|them)`,
];

/** The first matching rule wins, so specific rules come first. */
const commandRules: Rule[] = [
  ...remarks.map(([remark, phrasing]) => rule([phrasing], () => ({ kind: 'remark', remark }))),
  rule(undoPhrasings, () => ({ kind: 'undo' })),
  ...overviewRules,
  ...commentRules,
  ...detailRules,
  ...createRules,
  ...addRules,
  ...completeRules,
  ...deleteRules,
  ...changeRules,
];

const clauseBreak = /[,;.!?] +| (?=(?:so|please|can you|could you) |remind me\b)/gi;
const verbAhead = / (?=(?:add|put|include|create|set|send|remove|delete|erase|clear|cancel|take|cross) )/gi;
const question = anywhere(
  phrase`^(what[s]|when|where|which|who|why|how|is|are|was|were|(do|have) (i|you|we|they)|does|did|has|should)`,
);
/** After these words, a command is only mentioned, not given. */
const reportedSpeech = anywhere(
  phrase`what|which|if|whether|said|says|told|asked|(did|have) (i|you)[ already]$|(not|don[']t|never)[ ${'\\w+'}][ to]$`,
);
const calledOff = new RegExp(phrase` (is|was|got|has been) (cancel[l]ed|called off|over)[,]$`, 'i');
const ownStatement = new RegExp(
  phrase`^(i|we)( (no longer|don[']t|do not|already|just|have)){0,2}[ (need|want|have)[ to]| ${'\\w+'}ed| did] `,
  'i',
);

const exclusion = anywhere(
  phrase`except|excluding|apart from|other than|(all|everything|${taskNoun}) but|
    (not|aren[']t|isn[']t) (${priorityLevel}|overdue|due|in${unless(' progress')}|assigned to|label[l]ed|tagged)`,
);

function firstCommand(rules: Rule[], clause: string, context: Context): Command | null {
  for (const read of rules) {
    const command = read(clause, context);
    if (command) return command;
  }
  return null;
}

/** Finds a command after a preamble: "We ran out, so add paint to my list". Questions and quotes do not count. */
function laterCommand(message: string, breaks: RegExp, context: Context): Command | null {
  for (const { 0: gap, index } of message.matchAll(breaks).take(maxClauses)) {
    const preamble = message.slice(0, index);
    if (isQuestion(preamble) || reportedSpeech.test(preamble)) return null;
    const clause = stripPoliteness(message.slice(index + gap.length));
    const isPartOfIt = breaks === clauseBreak || parseSchedule(preamble, context) !== null;
    const command = firstCommand(commandRules, clause, isPartOfIt ? { ...context, preamble } : context);
    if (command && command.kind !== 'remark') return withAntecedent(command, preamble);
  }
  return null;
}

/** In "I no longer need to wash the car; take it off my list", the task is named before the command. */
function withAntecedent(command: Command, preamble: string): Command {
  const statement = [ownStatement, calledOff].find((pattern) => pattern.test(preamble));
  if (!('target' in command) || !statement) return command;
  const { target } = command;
  const isBlank = target.kind === 'described' && !target.isPlural && target.words.length === 0;
  const named = preamble.replace(statement, '');
  return (target.kind === 'recent' || isBlank) && keywords(named).length > 0
    ? { ...command, target: described(named) }
    : command;
}

function leadingCommand(message: string, context: Context): Command | null {
  const corrected = Array.from({ length: maxTypos }, (_, typos) => fixSpelling(message, typos + 1));
  for (const spelling of new Set([message, ...corrected])) {
    const command = firstCommand(commandRules, stripPoliteness(spelling), context);
    // Parse a comment again unstripped, to keep its closing words and punctuation.
    if (command) return (command.kind === 'comment' && firstCommand(commentRules, spelling, context)) || command;
  }
  return null;
}

function matchMessage(text: string, context: Context): Command | null {
  if (text.length > maxRequestLength) {
    return firstCommand(commentRules, text.trim(), context) ?? { kind: 'remark', remark: 'tooLong' };
  }
  const message = protectQuotes(
    text
      .trim()
      .replace(/[^\S\n]+/g, ' ')
      .replace(/(?<=\w)’(?=\w)/g, "'"),
  );
  const order = leadingCommand(message, context) ?? laterCommand(message, clauseBreak, context);
  if (order) return order;

  const plain = stripPoliteness(message);
  if (/^(?:do not|don'?t|never) /i.test(plain)) return { kind: 'remark', remark: 'dismissal' };
  const isAsking = message.endsWith('?') || isQuestion(plain);
  const isShowing = /^(?:show|list|read|tell|give|find|search|check|see|hear|know)\b/i.test(plain);
  return (
    (mentionsTasks(plain) && !isShowing ? laterCommand(plain, verbAhead, context) : null) ??
    firstCommand(isAsking || isShowing ? queryRules : [statementRule, quickAddRule, ...queryRules], plain, context) ??
    firstCommand(queryRules, fixSpelling(plain), context)
  );
}

/** What a message asks for, or null if it is not about tasks. */
export function parseCommand(text: string, context: Context): Command | null {
  const command = matchMessage(text, context);
  const target = command && 'target' in command ? command.target : undefined;
  const many = target?.kind === 'described' && target.isPlural ? target.text : '';
  // Filters cannot exclude, so "all except the report" would select exactly the wrong task.
  return exclusion.test(command?.kind === 'list' ? text : many) ? { kind: 'remark', remark: 'exclusion' } : command;
}

export function isQuestion(message: string): boolean {
  return question.test(stripPoliteness(message));
}

/** V8 compiles a regex on its first two uses, once for Latin-1 text and again for other text. Do that at start-up. */
export function warmUp(): void {
  const context = {
    now: Temporal.Now.instant(),
    timeZone: 'Europe/London',
    locale: 'en',
    projects: [],
    spaces: [],
    preamble: '',
  };
  const samples = [
    'add a task to ship it in Home on 3/4 at 5',
    'my tasks for every 5 May',
    'move the report to Friday',
  ];
  for (const ending of ['', '', ' ✓', ' ✓']) {
    for (const sample of samples) parseCommand(sample + ending, context);
  }
}
