import type { QuickAdd } from '../../../../core/src/api/schemas/quick-add.ts';
import { isDay } from '../../../../core/src/dates/days.ts';
import { moveDue } from '../../../../core/src/dates/parse/schedule.ts';
import type { Context, Draft } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { noteAudience, noteLeadTime, valueIn } from '../notes.ts';
import { minutesIn, priorityIn } from './amounts.ts';
import { readLine } from './line.ts';
import { stripPoliteness, unquote } from './normalize.ts';
import { anywhere, atStart, everywhere, firstRead, has, is, slotsOf, withCase } from './patterns.ts';
import { anyPlace, knownPlace, type Place, splitPlace } from './place.ts';
import { capitalise } from './words.ts';

export type Fields = Omit<Draft, 'title'>;

const fieldReaders: Record<keyof Language['drafts']['fields'], (value: string, context: Context) => Fields> = {
  priority: (level, { language }) => ({ priority: priorityIn(level, language) }),
  description: (text) => ({ description: unquote(text) }),
  assignee: (assignee) => ({ assignee }),
  label: (label) => ({ labels: [label] }),
  leadTime: (lead, { locale }) => ({ description: noteLeadTime(lead, locale) }),
};

/** The title within "to call the bank" or "that I need to call the bank". Empty for "do this later". */
function titleIn(text: string, { drafts }: Language): string {
  const title = [...drafts.leadIns, drafts.trailing].reduce((rest, source) => rest.replace(anywhere(source), ''), text);
  return is(drafts.placeholder, title) ? '' : capitalise(unquote(title));
}

function fieldsOf(line: QuickAdd): Fields {
  const { due, start, estimate, repeat, repeatAfterCompletion, remindBefore, priority, labels, project, section } =
    line;
  const said = (name: string): string | undefined => line.spans.find(({ field }) => field === name)?.text;

  const given = Object.entries({ due, start, estimate, project, section }).filter(([, value]) => value);
  return {
    ...Object.fromEntries(given),
    // An RRULE cannot say "after completion", so then the tool gets the words.
    ...(repeat && { repeat: repeatAfterCompletion ? said('repeat') : repeat }),
    ...(remindBefore && { remindBefore }),
    ...(said('priority') && { priority }),
    ...(labels.length > 0 && { labels }),
  };
}

function splitOffPlace(title: string, context: Context): [string, Place | null] {
  const { drafts, words } = context.language;
  const isPlainlyOne = (text: string): boolean => has(drafts.placeWords, text) || /^\p{Lu}/u.test(text);
  const { place: leading = '', text: rest = '' } = slotsOf(drafts.leadingPlace, title) ?? {};
  const leadingPlace = isPlainlyOne(leading) ? knownPlace(leading, context) : null;
  if (leadingPlace) return [rest, leadingPlace];
  if (is(drafts.keepsPlace, title)) return [title, null];

  const [before, place] = splitPlace(title, drafts.in, (text) => {
    if (atStart(words.placeNoun).test(text)) return anyPlace(text, context);
    return isPlainlyOne(text) ? knownPlace(text, context) : null;
  });
  if (place) return [before, place];
  return splitPlace(title, drafts.onto, (text) => (is(drafts.ownList, text) ? knownPlace(text, context) : null));
}

/** Repairs a title after its date is cut out. */
function repairTitle(title: string, { spans }: QuickAdd, { drafts }: Language): string {
  const date = spans.find(({ field }) => field === 'due')?.text;
  if (!date) return title;
  if (anywhere(`^${drafts.startsWithDate}`).test(title))
    return `${capitalise(date)} ${title[0]?.toLowerCase()}${title.slice(1)}`;
  return title.replace(anywhere(drafts.beforeDate), '');
}

/** In "The vet is on Friday, remind me at 1", the time is on the day named in the preamble. */
function onEarlierDay({ spans }: QuickAdd, context: Context): Fields {
  const [time, other] = spans.filter(({ field }) => field === 'due');
  if (!context.preamble || !time || other || !is(context.language.drafts.bareTime, time.text)) return {};
  const due = moveDue(readLine(context.preamble, context).due, time.text, context);
  return due ? { due } : {};
}

/** Reads what follows "remind me" or "add a task": a title, with any dates, markers and asides. */
export function readDraft(text: string, context: Context): Draft {
  const { language } = context;
  const { drafts } = language;
  let rest = drafts.rewordings.reduce((said, [source, meant]) => said.replace(everywhere(source), meant), text).trim();
  let fields: Fields = {};

  for (const name of Object.keys(fieldReaders) as (keyof typeof fieldReaders)[]) {
    for (const match of drafts.fields[name].map((source) => anywhere(source).exec(rest))) {
      if (!match || !rest.includes(match[0])) continue;
      const value = match.groups?.value ?? '';

      fields = { ...fieldReaders[name](value, context), ...fields };
      rest = rest.replace(match[0], '').trim();
    }
  }
  const line = readLine(rest, context);
  const isDue =
    anywhere(drafts.beforeDue).test(line.title) && line.spans.some((span) => atStart(drafts.due).test(span.text));
  const [title, place] = splitOffPlace(isDue ? `${line.title} ${drafts.due}` : line.title, context);
  return {
    title: repairTitle(titleIn(title, language), line, language),
    ...fieldsOf(line),
    ...onEarlierDay(line, context),
    ...place,
    ...fields,
  };
}

/** "An hour before" sets the reminder once the task has a date. Until then it is only a note. */
export function withReminder({ description, ...draft }: Draft, { language, locale }: Context): Draft {
  const lead = draft.due && slotsOf(language.drafts.leadTime, valueIn(noteLeadTime, description, locale))?.value;
  if (lead) return { ...draft, remindBefore: minutesIn(lead, language) };
  return description === undefined ? draft : { ...draft, description };
}

/** Remit cannot notify other people, so the intended person goes into the description. */
export function withAudience(who: string, draft: Draft, { language, locale }: Context): Draft {
  return is(language.drafts.self, who) ? draft : { description: noteAudience(who, locale), ...draft };
}

/** Reads what follows "remind me" or "a reminder". Before the task, it may say when or for whom: "after dinner to …". */
export function readReminder(text: string, context: Context): Draft {
  const { start, ...draft } = readPrefaced(text, context);
  // Only a due date sets a reminder off.
  return start ? { due: start, ...draft, ...(draft.due && { start }) } : draft;
}

function readPrefaced(text: string, context: Context): Draft {
  const { language } = context;
  const { drafts } = language;
  const { preface = '', text: task = '', verb } = withCase(drafts.preface).exec(text)?.groups ?? {};
  const { title: unread, spans } = readLine(preface, context);
  const withoutPreface = (): Draft => readDraft([...spans.map((span) => span.text), task].join(' '), context);

  // A name alone may be what the reminder is about, as in "for Netflix about the price".
  const named = verb ? withCase(drafts.namedAudience).exec(unread)?.groups?.who : undefined;
  const who = firstRead(drafts.audience, unread, (slots) => slots.who) ?? named;
  if (who) return withAudience(who, withoutPreface(), context);
  if (!has(drafts.occasion, unread)) return readDraft(text, context);
  return { description: noteLeadTime(preface, context.locale), ...withoutPreface() };
}

/** In "I need to call the bank tomorrow, please remind me", the words before the request give the task. */
export function withPreamble(draft: Draft, context: Context): Draft {
  const { language } = context;
  const said = stripPoliteness(context.preamble.replace(anywhere(language.drafts.afterPreamble), ''), language);
  const earlier = readDraft(said, { ...context, preamble: '' });
  // Where the reminder has a time of its own, the title keeps that of the event.
  const isEvent = earlier.title && draft.due && earlier.due && !isDay(earlier.due);
  if (!draft.title) return { ...earlier, ...draft, title: isEvent ? titleIn(said, language) : earlier.title };
  return earlier.title ? draft : { ...earlier, ...draft };
}
