import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import { tasksPerCall } from '../../tools/task-fields.ts';
import type { Context, Draft, Intent } from '../intent.ts';
import { priorityIn } from './amounts.ts';
import { type Fields, readDraft, readReminder, withAudience, withPreamble, withReminder } from './draft.ts';
import { readLine } from './line.ts';
import { fixSpelling } from './normalize.ts';
import { allWords, anywhere, has, is, type Slots } from './patterns.ts';
import { splitDay, todayIn } from './period.ts';
import { anyPlace, isNamed, knownPlace, type Place, splitPlace } from './place.ts';
import { described, readReference } from './reference.ts';
import { capitalise } from './words.ts';

function create(drafts: Draft[], context: Context): Intent {
  const isLone = drafts.length === 1 && context.preamble !== '';
  const complete = (draft: Draft): Draft => withReminder(isLone ? withPreamble(draft, context) : draft, context);
  return { kind: 'create', drafts: drafts.map(complete) };
}

/** Lets a new task with fields stand for a change to the task called `name`, or to one with its title. */
function orExisting(intent: Intent, { language }: Context, name?: string): Intent {
  if (intent.kind !== 'create' || intent.drafts.length !== 1) return intent;
  const [{ title, labels, ...fields }] = intent.drafts as [Draft];
  const edit = { ...fields, ...(labels && { addLabels: labels }) };
  const target = { ...described(name ?? title, language), isWholeTitle: name === undefined };
  const isChange = target.words.length > 0 && Object.keys(edit).length > 0;
  return isChange ? { ...intent, ifExisting: { kind: 'change', target, edit } } : intent;
}

function lines(text: string): string[] {
  return text.split('\n').map((line) => line.replace(/^ *(?:[-*•]|\d+[.)]) /, '').trim());
}

/** "Milk, eggs and bread" is three items, and "wash and dry the car" is one. */
function itemsIn(text: string, context: Context): string[] {
  if (text.includes('\n')) return lines(text);
  const items = text.split(anywhere(context.language.drafts.itemSeparator));
  const longest = Math.max(...items.map((item) => item.split(' ').length));
  const isDated = (item: string): boolean => {
    const { title, due } = readLine(item, context);
    return title !== '' && due !== null;
  };
  const areSeparate = longest <= (/[,;] /.test(text) ? 6 : 2) || (items.length <= 10 && items.every(isDated));
  return areSeparate ? items : [text];
}

/** An item with no title, such as "tomorrow" or "high priority", applies to all the others. */
function createEach(all: string[], shared: Fields, context: Context): Intent {
  const items = all.filter((item) => /[\p{L}\p{N}\p{S}]/u.test(item));
  if (items.length > tasksPerCall) return { kind: 'remark', remark: 'tooMany' };
  const pieces = items.map((item) => readDraft(item, context));
  const common: Draft = Object.assign({ title: '' }, shared, ...pieces.filter(({ title }) => !title));
  const drafts = pieces.filter(({ title }) => title).map((draft) => ({ ...common, ...draft }));
  return create(drafts.length > 0 ? drafts : [common], context);
}

/** "On Monday and Friday" means once on each. For a weekly reminder, drop that COUNT. */
function withoutCount({ repeat }: Draft, subject: string, body: string, { language }: Context): Pick<Draft, 'repeat'> {
  const isEndless = repeat && is(language.drafts.weekly, subject) && !has(language.drafts.times, body);
  return isEndless ? { repeat: repeat.replace(/;COUNT=\d+/, '') } : {};
}

/** "Create a high priority task to …", "Set a weekly reminder for …", "Add a dentist reminder". */
export function createWithNoun({ before = '', noun = '', text = '' }: Slots, context: Context): Intent | null {
  const { language } = context;
  const { drafts, words } = language;
  const corrected = fixSpelling(before, language);
  const subject = corrected.replace(allWords(drafts.emptyQualifiers), '').replace(/^[ -]+| +$/g, '');
  const isSchedule = parseSchedule(subject, context) !== null;
  // "Set the rent task to Friday" is an edit, and "set a fraud alert" is not about tasks.
  if (subject && !isSchedule && (!is(words.taskNoun, noun) || is(drafts.definite, before))) return null;

  const priority = priorityIn(corrected, language);
  const shared = { ...(priority && { priority }), ...(subject && knownPlace(subject, context)) };
  if ((!noun || is(drafts.pluralNoun, noun)) && anywhere(drafts.severalFollow).test(text))
    return createEach(itemsIn(text, context), shared, context);
  const several = text.split(
    anywhere(is(drafts.pluralNoun, noun) ? drafts.furtherTask : drafts.anotherTask),
    tasksPerCall,
  );
  if (several.length > 1) return createEach(several, shared, context);

  // Only a reminder has a leading time clause: a task may be called "After dinner walk to town".
  const read = is(drafts.reminderNoun, noun) || is(drafts.for, text) ? readReminder : readDraft;
  // "A reminder for 20 minutes" gives a time, and no title yet.
  const delay = is(drafts.for, text) ? `in ${text.replace(/^\S+ /, '')}` : '';
  const plain = read(parseSchedule(delay, context) && is(words.length, delay.slice(3)) ? delay : text, context);
  const draft =
    isSchedule && !plain.repeat ? { ...readDraft(`${subject}, ${text}`, context), title: plain.title } : plain;
  const title = draft.title || (isSchedule ? '' : capitalise(subject));
  return create([{ ...shared, ...draft, ...withoutCount(draft, subject, text, context), title }], context);
}

export function remind({ who = '', when, text = '' }: Slots, context: Context): Intent | null {
  const { language } = context;
  const said = when ? `${when.charAt(0).toLowerCase()}${when.slice(1)} ${text}` : text;
  if (has(language.drafts.asksNow, said)) return null;
  const items = said.split(anywhere(language.drafts.itemSeparator), 10).map((item) => readReminder(item, context));
  const drafts =
    items.length > 1 &&
    items.every(({ title, due }) => title.includes(' ') && due && !has(language.words.mentionsTasks, title))
      ? items
      : [readReminder(said, context)];
  return create(
    drafts.map((draft) => withAudience(who, draft, context)),
    context,
  );
}

export function addToList({ place: name = '', items = '' }: Slots, context: Context): Intent | null {
  const place = anyPlace(name, context);
  return place && createEach(itemsIn(items, context), place, context);
}

/** Matches only a project, a space or no place: "add this song to my playlist" is not about tasks. */
function addItems({ verb = '', text = '' }: Slots, context: Context): Intent | null {
  const { drafts, words } = context.language;
  const isAdd = is(drafts.add, verb);
  const { title: undated, spans } = readLine(text, context);
  const couldNameProject = isAdd && (anywhere(words.and).test(undated) || undated.split(' ').length === 3);
  const readPlace = (name: string): Place | null =>
    anyPlace(name, context) ?? (couldNameProject && /^\p{Lu}\p{L}+$/u.test(name) ? { project: name } : null);

  // A date after the place applies to every item. One before it applies to its own item.
  const closing = spans.filter(({ end }) => !text.slice(end).includes(undated.slice(-8)));
  const [items, place] = splitPlace(text.slice(0, closing[0]?.start).replace(/,? $/, ''), drafts.onto, readPlace);
  if (place) {
    const isMove = isNamed(place) && is(isAdd ? drafts.existingTask : drafts.mayBeExisting, items);
    if (isMove && !context.preamble) return null;
    const { title: _, ...fields } = readDraft(closing.map((span) => span.text).join(' '), context);
    return createEach(itemsIn(items, context), { ...place, ...fields }, context);
  }
  const isVague = is(drafts.vague, text) && spans.length === 0;
  return isAdd && !isVague && !is(drafts.notATask, undated) ? createEach(itemsIn(text, context), {}, context) : null;
}

export function add(slots: Slots, context: Context): Intent | null {
  const intent = addItems(slots, context);
  const title = (intent?.kind === 'create' && intent.drafts[0]?.title) || '';
  return intent && is(context.language.drafts.definite, title) ? orExisting(intent, context, title) : intent;
}

export function subtasks({ task = '', items, text = '' }: Slots, context: Context): Intent {
  const each = items?.includes('\n') ? lines(items) : items?.split(anywhere(context.language.drafts.itemSeparator));
  const intent = createEach(each ?? [text], {}, context);
  return intent.kind === 'create' ? { ...intent, target: readReference(task, context) } : intent;
}

/** "Finish the report by Friday" is work to do: a new task, or a new date for "it". */
export function finishLater({ verb, text = '' }: Slots, context: Context): Intent | null {
  const { drafts, words } = context.language;
  const { rest, day = '', phrase = '' } = splitDay(text, context);
  const isAhead = day > todayIn(context).toString() && text.endsWith(phrase) && !is(drafts.namesTask, phrase);
  if (!is(drafts.deadline, phrase) && !(isAhead && !has(words.mentionsTasks, text))) return null;
  const target = readReference(rest.trim(), context);
  return target.kind === 'described'
    ? orExisting({ kind: 'create', drafts: [readDraft(`${verb} ${text}`, context)] }, context, rest)
    : { kind: 'change', target, edit: { due: phrase } };
}

/** A quick-add line with no verb of ours. It needs a marker, or an everyday chore with a date. */
export function quickAdd(text: string, context: Context): Intent | null {
  const { drafts } = context.language;
  const { spans } = readLine(text, context);
  const hasMarker = spans.some((span) => /^(?:[#@!]\p{L}|p\d)/iu.test(span.text));
  const isDatedChore = has(drafts.chore, text) && spans.some((span) => !is(drafts.notADeadline, span.text));
  if (!hasMarker && !isDatedChore) return null;
  const items = text.split(anywhere(drafts.itemSeparator), 10).map((item) => readDraft(item, context));
  const areSeparate = items.every(({ title, due }) => title && due);
  return orExisting(create(areSeparate ? items : [readDraft(text, context)], context), context);
}
