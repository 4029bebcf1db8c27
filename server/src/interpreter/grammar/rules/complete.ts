import type { Command, Context } from '../command.ts';
import { readDraft } from '../draft.ts';
import { splitDay } from '../filter.ts';
import { phrase, type Rule, rule, unless } from '../rule.ts';
import { readTarget } from '../target.ts';
import { done, list, mentionsTasks } from '../vocabulary.ts';

const tick = phrase`check|tick|cross|mark|scratch|strike|knock`;
const lately = phrase`[(just|already|finally) ]`;

function complete([task = '']: string[], context: Context): Command | null {
  // In "I did the dishes so cross it off", the command is in the second clause.
  if (/\b(?:so|please)\b .*\b(?:it|that)\b/i.test(task)) return null;
  return { kind: 'complete', target: readTarget(task || 'it', context) };
}

/** "Finish the report by Friday" describes future work, not a completion. */
function isFutureWork(text: string, context: Context): boolean {
  const { day = '', phrase: when = '' } = splitDay(text, context);
  if (/^(?:by|before) /i.test(when)) return true;
  const today = context.now.toZonedDateTimeISO(context.timeZone).toPlainDate().toString();
  return day > today && text.endsWith(when) && !/^(?:for|due|from|on) /i.test(when) && !mentionsTasks(text);
}

export const completeRules: Rule[] = [
  rule([phrase`<finish|complete> <**>`], ([verb, text = ''], context) => {
    if (!isFutureWork(text, context)) return null;
    const { rest, phrase: moveTo } = splitDay(text, context);
    const target = readTarget(rest.trim(), context);
    return target.kind === 'described'
      ? { kind: 'create', drafts: [readDraft(`${verb} ${text}`, context)] }
      : { kind: 'change', target, edit: {}, moveTo };
  }),
  rule(
    [
      phrase`${unless('check out')}${tick} (off|out|[as ]${done})[:] <**>`,
      phrase`${tick} <*> (off|out)[ [of |on |from ]${list}]`,
      phrase`(scratch|strike|cross) <* from ${list}>`,
      phrase`(complete|finish[ off| up]|close|resolve|tick) <**>`,
      phrase`[i['ve| have|'m| am] |we['ve| have] ]${lately}(finished|completed|done)[:| with] ${unless('tasks|reminders|items')}<**>`,
      phrase`i ${lately}(did|took care of) ${unless('not')}<**>`,
      phrase`[mark [as ]]${done}`,
    ],
    complete,
  ),
];
