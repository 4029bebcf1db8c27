import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import { isDay } from '../../../../core/src/dates/days.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import { moveDue } from '../../../../core/src/dates/parse/schedule.ts';
import type { Command, Context, Draft } from './command.ts';
import { stripPoliteness, unquote } from './normalize.ts';
import { anyPlace, knownPlace, type Place, splitPlace } from './place.ts';
import { phrase, unless } from './rule.ts';
import { titleIn } from './title.ts';
import { capitalise, length, priorityIn, priorityLevel, word } from './vocabulary.ts';

export type Fields = Omit<Draft, 'title'>;

const name = '[^\\s,;:!?]+';
const surname = `${unless('due|by|on|for|in|at|with|and|to|next|every|today|tomorrow')}${name}`;

/** A task has one time, so the second in "at 9am and 5pm" goes into the description. */
const afterATime = '(?<=\\bat [\\d:]{1,5}(?: ?[ap]m| in the morning)?|every morning)';
const secondTime = '[\\d:]{1,5}(?: ?[ap]m| at night)?|night';

export function leadTime(lead: string): Fields {
  return { description: `Reminder wanted ${lead}.` };
}

/** Fields given in words, such as "and assign it to Sam", which quick add reads only as markers. */
const fieldPhrases = (
  [
    [
      phrase`[,] and[ a] <${priorityLevel} priority|priority [of ]${priorityLevel}>$`,
      (level) => ({ priority: priorityIn(level) }),
    ],
    [phrase`[,] (with|and)[ the| a] (description|note)[:] <**>`, (text) => ({ description: unquote(text) })],
    [phrase`${'[,.;]?'} (description|note[s]): <**>`, (text) => ({ description: unquote(text) })],
    [phrase`[,] [and ]assign[ed][ it| this| them] to <${name}[ ${surname}]>`, (assignee) => ({ assignee })],
    [` \\+(?=\\D)(${name})`, (assignee) => ({ assignee })],
    [
      phrase`[,] [and ](label[l]ed|tagged|with [the ](label|tag))[ as| with] <${name}>`,
      (label) => ({ labels: [label] }),
    ],
    [
      phrase`((${'[,.;]'}| and) (it[']s|it is|(make|mark) it[ as])|,| -) <${priorityLevel}>[ priority]$`,
      (level) => ({ priority: priorityIn(level) }),
    ],
    [phrase` urgently$`, () => ({ priority: 'High' })],
    [phrase`(^| )<${length} (before[hand]|prior|in advance|ahead of time|early)[ it[']s **| it **]>$`, leadTime],
    [phrase`[,] <the (day|night|evening|morning|week) (before|of)>$`, leadTime],
    [
      phrase`${'(?<=\\w \\w+)(?<! for| it| this| that| you|minutes?|hours?|days?|weeks?|months?|years?)'} <later[ on]|in a [little ](bit|while)>$`,
      leadTime,
    ],
    [phrase`${'(?<=\\w)'} <every [${word} ](hour|minute)[s]>${'(?=$| starting)'}`, leadTime],
    [
      phrase`${afterATime} and [again ][at ]<${secondTime}>${'(?=$| every| daily)'}`,
      (time) => leadTime(`again at ${time}`),
    ],
    [phrase`^[for ]<${length} (before|prior to|ahead of)> `, leadTime],
  ] satisfies [string, (value: string) => Fields][]
).map(([source, read]) => ({ pattern: new RegExp(source, 'is'), read }));

function fieldsOf(line: QuickAdd): Fields {
  const {
    start,
    due,
    estimate,
    remindBefore,
    repeat,
    repeatAfterCompletion,
    priority,
    labels,
    project,
    section,
    spans,
  } = line;
  // An RRULE cannot say "after completion", so then the tool gets the words.
  const repeatWords = spans.find(({ field }) => field === 'repeat')?.text;
  return {
    // Most requests here are for reminders, and only a due date sets one off.
    ...(due ? { due, ...(start && { start }) } : start && { due: start }),
    ...(estimate && { estimate }),
    ...(remindBefore > 0 && { remindBefore }),
    ...(repeat && { repeat: repeatAfterCompletion ? repeatWords : repeat }),
    ...(spans.some(({ field }) => field === 'priority') && { priority }),
    ...(labels.length > 0 && { labels }),
    ...(project && { project }),
    ...(section && { section }),
  };
}

/** "Go to work" must not land in a project called Work, so a place needs a capital or a word like "project". */
function splitOffPlace(title: string, context: Context): [string, Place | null] {
  const [, leading = '', rest = ''] =
    /^(?:to|in|on|under) (.{1,60}?)(?::|,| to(?! do list)| called) (.+)$/is.exec(title) ?? [];
  const isPlainlyOne = /\b(?:project|space|list|tasks)\b|^\p{Lu}/u.test(leading);
  const leadingPlace = isPlainlyOne ? knownPlace(leading, context) : null;
  if (leadingPlace) return [rest, leadingPlace];
  if (/^(?:to )?(?:add|put) /i.test(title)) return [title, null];

  const [before, place] = splitPlace(title, 'in|under', (text) => {
    if (/^project /i.test(text)) return anyPlace(text, context);
    return /\b(?:project|space|list)$|^\p{Lu}/u.test(text) ? knownPlace(text, context) : null;
  });
  if (place) return [before, place];
  return splitPlace(title, 'to|on', (text) => (/^my .*\blist\b/i.test(text) ? knownPlace(text, context) : null));
}

/** Repairs a title after its date is cut out: "Friday is payday" gets it back, and a trailing "after" goes. */
function repairTitle(title: string, { spans }: QuickAdd): string {
  const date = spans.find(({ field }) => field === 'due');
  if (!date) return title;
  return /^Is /.test(title) ? `${capitalise(date.text)} is${title.slice(2)}` : title.replace(/ after$/i, '');
}

/** In "the rent is due on Friday", "due" belongs to the sentence. */
function keepingDue({ title, spans }: QuickAdd): string {
  return /\b(?:is|are)$/i.test(title) && spans.some(({ text }) => /^due /i.test(text)) ? `${title} due` : title;
}

/** In "The vet is on Friday, remind me at 1", the time is on the day named in the preamble. */
function onEarlierDay({ spans }: QuickAdd, context: Context): Fields {
  const [time, other] = spans.filter(({ field }) => field === 'due');
  if (!context.preamble || !time || other || !/^(?:at|for) \d/i.test(time.text)) return {};
  const due = moveDue(parseQuickAdd(context.preamble, { ...context, projects: [] }).due, time.text, context);
  return due ? { due } : {};
}

/** Reads what follows "remind me" or "add a task": a title, with any dates, markers and asides. */
export function readDraft(text: string, context: Context): Draft {
  // After "remind me", "for 20 minutes" is a timer.
  let rest = text.replace(/^for (?=\S+ (?:minute|hour)s? (?:to|from now) )/i, 'in ');
  let fields: Fields = {};
  for (const { pattern, read } of fieldPhrases) {
    const match = pattern.exec(rest);
    if (!match) continue;
    fields = { ...read(match[1] ?? ''), ...fields };
    rest = rest.replace(pattern, '').trim();
  }
  const line = parseQuickAdd(rest, { ...context, projects: context.projects.map((project) => project.name) });
  const [title, place] = splitOffPlace(keepingDue(line), context);
  return {
    title: repairTitle(titleIn(title), line),
    ...fieldsOf(line),
    ...onEarlierDay(line, context),
    ...place,
    ...fields,
  };
}

/** In "I need to call the bank tomorrow, please remind me", the words before the request give the task. */
function withPreamble(draft: Draft, context: Context): Draft {
  const said = stripPoliteness(context.preamble.replace(/[,;.]? (?:so|and)$/i, ''));
  const earlier = readDraft(said, { ...context, preamble: '' });
  // Where the reminder has a time of its own, the title keeps that of the event.
  const title = earlier.title && draft.due && earlier.due && !isDay(earlier.due) ? titleIn(said) : earlier.title;
  if (!draft.title) return { ...earlier, ...draft, title };
  return earlier.title ? draft : { ...earlier, ...draft };
}

export function createCommand(drafts: Draft[], context: Context): Command {
  const isLone = drafts.length === 1 && context.preamble !== '';
  return { kind: 'create', drafts: isLone ? drafts.map((draft) => withPreamble(draft, context)) : drafts };
}
