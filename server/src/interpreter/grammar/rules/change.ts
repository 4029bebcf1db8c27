import { parseSchedule } from '../../../../../core/src/dates/parse/schedule.ts';
import type { Command, Context, Edit } from '../command.ts';
import { unquote } from '../normalize.ts';
import { knownPlace, splitPlace } from '../place.ts';
import { anywhere, phrase, type Rule, rule, unless, whole } from '../rule.ts';
import { readTarget } from '../target.ts';
import { readValue, type Value } from '../value.ts';
import { capitalise, done, looseTaskNoun, mentionsTasks } from '../vocabulary.ts';

const amend = phrase`change|update|edit|modify|adjust|alter|switch|move|reschedule|correct|revise|amend`;
const delay = phrase`postpone|defer|delay|snooze`;
const alter = phrase`${amend}|${delay}|set|reset|make|mark|flag|put|add|push|shift|bump|schedule|extend|give|
  repeat${unless(' (?:all )?(?:of )?(?:my|the) (?:reminders|tasks)')}`;
const moved = phrase`moved|changed|pushed|rescheduled|postponed|updated`;
const pointer = phrase`it|that|this|them|[task ]#${'\\d+'}|task ${'\\d+'}`;

const field = phrase`due (date|time)|date and time|deadline|date|day|time[s]|priority|status`;
const fieldWords = new RegExp(
  phrase`^[the |a ][reminder |alert ]${field} (of|for|on) |['s] ${field}$|^(back|up) ${'(?=my |the )'}| back$`,
  'gi',
);
/** With no task named, as in "set the priority to low", the last mentioned task is meant. */
const unnamed = whole(phrase`[its|[the |its ]${field}]`);
const afterthought = new RegExp(phrase`[,] (at the same time|instead[ of **]|(rather than|because|since) **)$`, 'is');
/** "… so that it goes off at 6" and "… and make it 6" are long ways to say "to". */
const wordyTo = new RegExp(
  phrase`[,] (so [that ]it (is|goes off|reminds me|repeats)|and (make|set|change|move) it[ to| for]) `,
  'i',
);
const longestValue = 10;

function change(text: string, value: Value, context: Context): Command | null {
  const name = unnamed.test(text) ? 'it' : text.replace(fieldWords, '');
  // "Set an alarm for 7" asks for something new, and not for a change to a task that mentions alarms.
  if (/^(?:an?|some|up|me|your)\b/i.test(name)) return null;
  const target = readTarget(name, context);
  return value.edit.status === 'Completed' ? { kind: 'complete', target } : { kind: 'change', target, ...value };
}

/** Drops "from 3" or "from high" from a task's name. A day stays, since it may identify the task. */
function withoutOldValue(name: string): string {
  return name.replace(/ from (?:[\d:.]+|high|medium|low)$/i, '');
}

/** Finds where the task's name ends and its new value begins. */
function taskAndValue([text = '']: string[], context: Context): Command | null {
  const [request] = splitPlace(text.replace(afterthought, '').replace(wordyTo, ' to '), 'on', (name) =>
    knownPlace(name, context),
  );
  const words = request.split(' ');
  for (let split = Math.max(1, words.length - longestValue); split < words.length; split++) {
    // "From 3 to 5" is the old time and the new one, and not a range.
    const value = /^from$/i.test(words[split] ?? '') ? null : readValue(words.slice(split).join(' '), context);
    if (value) return change(withoutOldValue(words.slice(0, split).join(' ').replace(/,$/, '')), value, context);
  }
  return null;
}

/** Builds a rule from phrasings that capture a task and an optional value. */
function editRule(phrasings: string[], edit: (value: string) => Edit): Rule {
  return rule(phrasings, ([task = '', value = ''], context) => change(task, { edit: edit(unquote(value)) }, context));
}

function labelsIn(text: string): string[] {
  return text.split(/,? and |, ?/).map((label) => label.replace(/^@/, ''));
}

/** In "rename go to gym to go to pool", the middle "to" separates the names. */
function rename([text = '']: string[], context: Context): Command | null {
  const separators = [...text.matchAll(/ (?:to|as) /gi)];
  const middle = separators[separators.length % 2 === 1 ? (separators.length - 1) / 2 : 0];
  if (!middle) return null;
  const title = capitalise(unquote(text.slice(middle.index + middle[0].length)));
  return change(text.slice(0, middle.index), { edit: { title } }, context);
}

const clearable: [words: string, field: NonNullable<Edit['clear']>[number]][] = [
  [phrase`[due ]date|deadline`, 'due'],
  [phrase`repeat|recurrence`, 'repeat'],
  [phrase`labels|tags`, 'labels'],
  ['description', 'description'],
  ['assignee', 'assignee'],
  ['project', 'project'],
];

/** These start like a create or a delete, so they are tried before both. */
export const detailRules: Rule[] = [
  rule(
    [phrase`<add|remove> [the |a ](label[s] |tag[s] |@)<*> (to|from|on) <**>`],
    ([verb = '', labels = '', task = ''], context) =>
      change(
        task,
        { edit: { [/add/i.test(verb) ? 'addLabels' : 'removeLabels']: labelsIn(unquote(labels)) } },
        context,
      ),
  ),
  ...clearable.map(([words, name]) =>
    editRule([phrase`(remove|clear|delete|drop) [the |its |all ]${words}[ (from|of|on|for) <**>]`], () => ({
      clear: [name],
    })),
  ),
  editRule([phrase`stop repeating <**>`, phrase`(stop|make) <*> (from repeating|stop repeating|not repeat)`], () => ({
    clear: ['repeat'],
  })),
  // "Remove Sam from the party reminder" must not delete the reminder, so it asks what should change.
  editRule([phrase`(remove|delete|drop) * from <(my|the) (* reminder|reminder (for|to|about) *)>`], () => ({})),
  rule([phrase`(set|make|put) <(${pointer}|all|[the ]task ${unless('to|for|about|called')}*) **>`], taskAndValue),
  rule([phrase`instead of <*>[,] remind me (to|about|of) <**>`], ([old = '', text = ''], context) =>
    parseSchedule(old, context) ? taskAndValue([text], context) : null,
  ),
  rule([phrase`remind me (to|about|of) <**> instead[ of <**>]`], ([text = '', old], context) =>
    !old || parseSchedule(old.replace(/^\d+$/, 'at $&'), context) ? taskAndValue([text], context) : null,
  ),
];

export const changeRules: Rule[] = [
  rule([phrase`(rename|retitle|(change|set|update) the (title|name) (of|for|on)) <**>`], rename),
  editRule(
    [
      phrase`(change|set|update) <*>['s] (title|name) to <**>${'(?<!my name to .*)'}`,
      phrase`${amend} <*> to (say|read) <**>`,
      phrase`${amend} <*> to <("|“)**("|”)>`,
    ],
    (title) => ({ title: capitalise(title) }),
  ),
  editRule([phrase`(change|set|update) the (description|note[s]) (of|for|on) <*> to <**>`], (description) => ({
    description,
  })),
  editRule([phrase`[re]assign <**> to <*>`], (assignee) => ({ assignee: assignee.replace(/^myself$/i, 'me') })),
  editRule([phrase`unassign <**>`], () => ({ clear: ['assignee'] })),
  editRule([phrase`(label|tag) <*> (as |with |@)<**>`], (labels) => ({ addLabels: labelsIn(labels) })),
  editRule([phrase`(re[-]open|uncheck|untick|uncomplete) <**>`], () => ({ status: 'Pending' })),
  editRule(
    [phrase`[i['ve| have] ](start[ed]|begin|began)[ work[ing] on] <**>`, phrase`i('m| am) working on <**>`],
    () => ({
      status: 'InProgress',
    }),
  ),
  editRule([phrase`(prioriti(s|z)e|(raise|increase) the priority (of|on|for)) <**>`], () => ({ priority: 'High' })),
  editRule([phrase`(deprioriti(s|z)e|(lower|decrease) the priority (of|on|for)) <**>`], () => ({ priority: 'Low' })),

  rule([phrase`${alter} <**>`], taskAndValue),
  rule(
    [
      phrase`(can|could|i (need|want)) <*> [to ][be ]${moved} <**>`,
      phrase`<(my|the) * ${looseTaskNoun}> (needs to|has to|should) be[ ${moved}] <**>`,
    ],
    (parts, context) => taskAndValue([parts.join(' ')], context),
  ),
  rule([phrase`${delay} <**>`], ([task = ''], context) => change(task, { edit: {}, moveTo: 'tomorrow' }, context)),
  // The text after "to" is a new title, unless a digit suggests an unparsed date.
  editRule(
    [
      phrase`(change|update|switch) [my |the ]${looseTaskNoun} [* ]from <*> to <${'\\D+'}>`,
      phrase`(change|update|replace) <${pointer}|(my|the) * ${looseTaskNoun}> (to|with) <${'\\D+'}>`,
    ],
    (title) => ({
      title: capitalise(title),
    }),
  ),
  rule([phrase`${amend} <${pointer}>[ **]`], ([task = ''], context) => change(task, { edit: {} }, context)),
  rule([phrase`${amend} <**>`], ([task = ''], context) =>
    mentionsTasks(task) ? change(task, { edit: {} }, context) : null,
  ),
];

const reported = anywhere(
  phrase`what|which|when|whether|if|how|tell|show|know|see|check|find|list[s]|tasks|reminders|${'\\w+'} that`,
);

/** "The report is done", "it's urgent", "rent is due on Friday". */
export const statementRule: Rule = rule(
  [phrase`<*>( is| are|'s| has been| should be)[ now| all] <**>`, phrase`<*>[,|:| -] <${done}>`],
  ([task = '', text = ''], context) => {
    const value =
      reported.test(task) || /\b(?:not|isn't|get|be|is|are|have|i)$/i.test(task) ? null : readValue(text, context);
    const isPlain = value?.edit.status || value?.edit.priority || /^due /i.test(text);
    return value && isPlain ? change(task, value, context) : null;
  },
);
