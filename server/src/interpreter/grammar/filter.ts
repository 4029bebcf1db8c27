import { dayOf } from '../../../../core/src/dates/days.ts';
import { parseQuickAdd } from '../../../../core/src/dates/parse/quick-add.ts';
import type { Context, Filter } from './command.ts';
import { knownPlace, type Place, splitPlace } from './place.ts';
import { priorityIn, priorityLevel } from './vocabulary.ts';

type Day = Temporal.PlainDate;
type Condition = [pattern: string, read: (groups: string[], today: Day) => Filter];

function between(first: Day, last: Day): Filter {
  return { dueFrom: first.toString(), dueUntil: last.toString() };
}

function period([which = '', unit]: string[], today: Day): Filter {
  const step = { next: 1, last: -1 }[which.toLowerCase()] ?? 0;
  if (unit?.toLowerCase() === 'month') {
    const first = today.with({ day: 1 }).add({ months: step });
    return between(first, first.with({ day: first.daysInMonth }));
  }
  const monday = today.add({ days: 1 - today.dayOfWeek + 7 * step });
  return between(monday.add({ days: unit?.toLowerCase() === 'weekend' ? 5 : 0 }), monday.add({ days: 6 }));
}

const conditions: Condition[] = [
  ['overdue|over due|past due|late|behind on|missed', () => ({ view: 'overdue' })],
  ['(?:with no|without(?: a)?|no) (?:due )?(?:dates?|deadlines?)|undated|unscheduled', () => ({ view: 'undated' })],
  ['(?:next|coming) (\\d{1,3}) days', ([days], today) => between(today, today.add({ days: Number(days) }))],
  [
    'rest of (?:this|the) (week|month)',
    ([unit = ''], today) => ({ ...period(['this', unit], today), dueFrom: today.toString() }),
  ],
  ["(this|the|next|last) (weekend|week|month)(?:'?s)?(?! of)", period],
  ["today(?:'?s)?|tonight|for the day|this (?:morning|afternoon|evening)", () => ({ view: 'today' })],
  ['upcoming|coming up|due soon', () => ({ view: 'upcoming' })],
  [
    "open|unfinished|incomplete|uncompleted|outstanding|remaining|left|active|(?:not|n't)(?: yet| been| i)? (?:done|completed?|finished)|(?:to|get|be) (?:done|complete|finish)",
    () => ({ status: 'Open' }),
  ],
  ['pending|not started', () => ({ status: 'Pending' })],
  ['in[ -]progress|working on|started|ongoing', () => ({ status: 'InProgress' })],
  ['done|completed|finished|closed|did i (?:finish|complete)', () => ({ status: 'Completed' })],
  [
    `(${priorityLevel})[ -]priority|priority (${priorityLevel})|(urgent|important|p[1-4])`,
    (groups) => ({ priority: priorityIn(groups.join(' ')) }),
  ],
  ['unassigned|assigned to (?:nobody|no one)', () => ({ assignee: 'none' })],
  ['assigned to ([\\p{L}@.-]+)', ([assignee]) => ({ assignee })],
  ['(?:labell?ed|tagged|with (?:the )?(?:label|tag))(?: with| as)? @?([\\p{L}\\d-]+)', ([label]) => ({ label })],
];
const patterns = conditions.map(([pattern, read]) => ({
  pattern: new RegExp(`\\b(?:${pattern})(?![\\p{L}\\d])`, 'iu'),
  read,
}));

/** Splits a date off the text, and returns its day. */
export function splitDay(text: string, context: Context): { rest: string; day?: string; phrase?: string } {
  const plain = text.replace(/\b(\w+day|tomorrow)'?s(?= (?!at\b|and\b))/gi, '$1,');
  const { due, repeat, spans } = parseQuickAdd(plain, { ...context, projects: [] });
  const dates = spans.filter(({ field }) => field === 'due' || field === 'repeat');
  if (!due) return { rest: text };
  const rest = dates.reduce((left, span) => left.replace(span.text, ''), plain);
  const phrase = dates[0]?.text ?? '';
  const namesDay = !repeat && !/^(?:[a-z]+ )?[\d:. ]+[ap]\.? ?m\.?$/i.test(phrase);
  return { rest, day: namesDay ? dayOf(due, context.timeZone).toString() : undefined, phrase };
}

/** Takes out a place that ends the text or stands before its noun: "tasks in Home", "Home tasks". */
function takePlace(text: string, context: Context): [string, Place | null] {
  const [unplaced, place] = splitPlace(text, 'in|on|from|for|under|of', (name) => knownPlace(name, context));
  if (place?.project || place?.spaceId) return [unplaced, place];
  const [, first = '', second = ''] = /(?:^| )(?:(\S+) )?(\S+) tasks\b/i.exec(text) ?? [];
  for (const name of [second, `${first} ${second}`]) {
    const named = knownPlace(name, context);
    if (named?.project || named?.spaceId) return [text.replace(`${name} `, ''), named];
  }
  return [text, null];
}

/** Takes out the words that narrow a list, such as "overdue", "high priority", "this week" or "in Shopping". */
export function readFilter(text: string, context: Context): { filter: Filter; rest: string } {
  const today = context.now.toZonedDateTimeISO(context.timeZone).toPlainDate();
  let filter: Filter = {};
  let rest = text;
  for (const { pattern, read } of patterns) {
    const match = pattern.exec(rest);
    if (!match) continue;
    filter = { ...read(match.slice(1), today), ...filter };
    rest = rest.replace(pattern, '');
  }

  const { day, phrase = '', rest: withoutDate } = splitDay(rest, context);
  // Keep words that gave no filter, or "all my weekly reminders" would match every task.
  const undated = day ? withoutDate : rest;
  if (day && !filter.view && !filter.dueFrom && !/now$/i.test(phrase)) {
    filter = { ...filter, dueUntil: day, ...(!/\b(?:by|before|until)\b/i.test(phrase) && { dueFrom: day }) };
  }
  const [, label] = /(?:^| )@([\p{L}\d-]+)/u.exec(undated) ?? [];
  const unlabelled = (label ? undated.replace(`@${label}`, '') : undated)
    .replace(/ +/g, ' ')
    .replace(/ (?:due|for|that are)? ?$/, '');
  const [unplaced, place] = takePlace(unlabelled, context);
  // A view holds only open tasks, so "completed today" goes by the status alone.
  if (filter.status === 'Completed') filter = { ...filter, view: undefined };
  return {
    filter: { ...filter, ...place, ...(label && { label }) },
    rest: unplaced,
  };
}
