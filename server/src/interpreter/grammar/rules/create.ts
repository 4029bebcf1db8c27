import { parseQuickAdd } from '../../../../../core/src/dates/parse/quick-add.ts';
import { parseSchedule } from '../../../../../core/src/dates/parse/schedule.ts';
import { tasksPerCall } from '../../../tools/task-fields.ts';
import type { Command, Context, Draft } from '../command.ts';
import { createCommand, readDraft } from '../draft.ts';
import { fixSpelling } from '../normalize.ts';
import { knownPlace } from '../place.ts';
import { people, readReminder, withAudience } from '../reminder.ts';
import { anywhere, phrase, type Rule, rule, unless, whole } from '../rule.ts';
import { readTarget } from '../target.ts';
import { capitalise, looseTaskNoun, priorityIn, priorityLevel, taskNoun, word } from '../vocabulary.ts';
import { createEach } from './add.ts';

/** These ask for a new task only before "a": "open a task" does, and "open my tasks" does not. */
const mayMake = phrase`open[ up]|start|log|enter|write[ down]|save|keep|program|do|give|send|leave|place|[i ](need|want|get|have)|
  i( would|[']d) like`;
const make = phrase`create|add|make|(sett|creat|add|mak)ing[ up]${'(?= an? )'}|set[ ]up|set|schedule|put[ in]|new|${mayMake}${'(?= (?:me )?(?:an?|another|new) )'}`;
const qualifiers = phrase`(${unless('to|on|in|for|from|of|about|all|that|this')}${word} ){0,5}?`;
const emptyQualifiers = new RegExp(
  `\\b${phrase`a|an|another|one|new|quick|the|my|me|some|these|following|two|three|few|re[-][oc]curring|repeating|calendar|
    alarm and|${priorityLevel}|priority`}\\b-?|^\\w\\b`,
  'gi',
);
const anotherTask = new RegExp(phrase`[,] and (a|another) (task|reminder) ${'(?=to |for |about )'}`, 'i');
const strictNoun = whole(taskNoun);
const asksNow = anywhere(
  phrase`^[again[,] ][(of|about) ](what|which|who|how|where|your|when * (is|are)$|[all ][of ][my |the ][${word} ]reminders|[all ][of ](the|my) (things|tasks|reminders|to[-| ]do|list))`,
);
const chore = anywhere(
  phrase`^(buy|pick up|drop off|call${unless(' me')}|email|clean|water|feed|walk|review|submit|prepare|renew|
    pay${unless(' my| the| off')})`,
);

/** "On Monday and Friday" means once on each. For a weekly reminder, drop that COUNT. */
function withoutCount({ repeat }: Draft, subject: string, body: string): Pick<Draft, 'repeat'> {
  const isEndless = repeat && /^weekly$/i.test(subject) && !/ times\b/i.test(body);
  return isEndless ? { repeat: repeat.replace(/;COUNT=\d+/, '') } : {};
}

/** "Create a high priority task to …", "Set a weekly reminder for …", "Add a dentist reminder". */
function withNoun([before = '', noun = '', body = '']: string[], context: Context): Command | null {
  const corrected = fixSpelling(before);
  const subject = corrected.replace(emptyQualifiers, '').trim();
  const isSchedule = parseSchedule(subject, context) !== null;
  // "Set the rent task to Friday" is an edit, and "set a fraud alert" is not about tasks.
  if (subject && !isSchedule && (!strictNoun.test(noun) || /^(?:the|my|our)\b/i.test(before))) return null;

  const priority = priorityIn(corrected);
  const shared = { ...(priority && { priority }), ...(subject && knownPlace(subject, context)) };
  if (/s$/i.test(noun) && /^[:-]|\n|, .{1,300} and /.test(body)) return createEach(body, shared, context);

  const several = body.split(anotherTask, tasksPerCall);
  if (several.length > 1)
    return createCommand(
      several.map((each) => ({ ...shared, ...readDraft(each, context) })),
      context,
    );

  // Only a reminder has a leading time clause: a task may be called "After dinner walk to town".
  const read = /^(?:remind|alert|notif)/i.test(noun) || /^for /i.test(body) ? readReminder : readDraft;
  const plain = read(body, context);
  const draft =
    isSchedule && !plain.repeat ? { ...readDraft(`${subject}, ${body}`, context), title: plain.title } : plain;
  const title = draft.title || (isSchedule ? '' : capitalise(subject));
  return createCommand([{ ...shared, ...draft, ...withoutCount(draft, subject, body), title }], context);
}

function remind([who = '', text = '']: string[], context: Context): Command | null {
  if (asksNow.test(text)) return null;
  return createCommand([withAudience(who, readReminder(text, context))], context);
}

function subtask(text: string, parent: string, context: Context): Command {
  return { kind: 'create', drafts: [readDraft(text, context)], parent: readTarget(parent, context) };
}

const somebody = phrase`${unless('me')}(${word} ){1,6}?`;

export const createRules: Rule[] = [
  rule(
    [phrase`<(when[ever]|if|once) (i|we|it) ${unless('say|ask|tell|type')}*>[,] remind me <(to|about) **>`],
    ([when = '', task], context) => remind(['me', `${when.charAt(0).toLowerCase()}${when.slice(1)} ${task}`], context),
  ),
  rule([phrase`${make} [a ]sub[-]task (to|under|for) <*>(:|,| called| to) <**>`], ([parent = '', text = ''], context) =>
    subtask(text, parent, context),
  ),
  rule([phrase`${make} [a ]sub[-]task[:] <**> (to|under) <*>`], ([text = '', parent = ''], context) =>
    subtask(text, parent, context),
  ),
  rule(
    [
      phrase`${make} <${qualifiers}><${looseTaskNoun}>[ (notification|alert|alarm)]${'\\b'}${unless(' lists?')}<[**]>`,
      phrase`[a ]<[(urgent|daily|weekly|monthly) ]><reminder> ${unless('lists?')}<**>`,
      phrase`<><reminder|task|to[-| ]do><(:|,)**>`,
      phrase`<><to[-]do> ${unless('lists?|items?|for|due|in|on|today|tomorrow|this|next')}<**>`,
    ],
    withNoun,
  ),
  rule(
    [
      phrase`(remind|alert|ping|nudge) <me|myself|us>${'\\b'}<[**]>`,
      phrase`(send|give) <${people}|${unless('me|an?')}${word}> a reminder${'\\b'}<[**]>`,
      phrase`let <me> know <((at|on|in) * |tomorrow [* ])to **>`,
      phrase`<>(i need (reminding|reminded)|[keep ]reminding me)${'\\b'}${unless(' what')}<[**]>`,
      phrase`(notify|warn) <me> <(to|about|of|at|on|in) **>`,
      phrase`tell <me> <to ${unless('do list|whom|what|which|where|how')}**>`,
      phrase`remind<>[ <(to|that|of|about) **>]`,
      phrase`remind <${somebody}><[not ](to|that|of|about) **>`,
      phrase`remind <${somebody}><(the|on|at|it|he|she|they|we|i|tomorrow|every) **>`,
      phrase`<*>${"(?<!n'?t|not|longer)"} (need[s]|has|have) to be reminded<[**]>`,
      phrase`<>([(need|want) to ]be reminded|(do not|don[']t|i don[']t want to) [let me ]forget|note to self)${'\\b'}<[**]>`,
      phrase`<>([help me |make sure [that ]i ]remember|make sure i don[']t forget|make a note) <to **>`,
    ],
    remind,
  ),
];

/** A quick-add line with no command verb. It needs a marker, or a chore verb with a date. */
export function quickAddRule(clause: string, context: Context): Command | null {
  const { spans } = parseQuickAdd(clause, { ...context, projects: [] });
  const hasMarker = spans.some(({ text }) => /^(?:[#@!]\p{L}|p\d)/iu.test(text));
  const isDatedChore = chore.test(clause) && spans.some(({ text }) => !/^for |now$/i.test(text));
  return hasMarker || isDatedChore ? createCommand([readDraft(clause, context)], context) : null;
}
