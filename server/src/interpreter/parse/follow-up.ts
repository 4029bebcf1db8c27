import { isDay } from '../../../../core/src/dates/days.ts';
import {
  type Context,
  type Edit,
  type Filter,
  type Intent,
  isWrite,
  type List,
  type Reference,
  targetOf,
} from '../intent.ts';
import { minutesIn } from './amounts.ts';
import { withEdit } from './change.ts';
import { readDraft } from './draft.ts';
import { fieldReaders, readEdit, shift } from './edit.ts';
import { subjectOf } from './filter.ts';
import { ofOpenTasks, readFilterList } from './list.ts';
import { firstRead, has, is, meaningOf, slotsOf } from './patterns.ts';
import { described, lastTasks, readException, readReference } from './reference.ts';

/** A new condition replaces those on the same thing: "and next week?" after "what is due today?". */
function narrow({ target }: List, added: List): List {
  const merge = (old: Filter, next: Filter): Filter => {
    const replaced = Object.keys(next).map(subjectOf);
    const kept = Object.entries(old).filter(([key]) => !replaced.includes(subjectOf(key)));
    const isCompleted = (next.status ?? old.status) === 'Completed' && !next.status;
    const { view, dueFrom, dueUntil, ...undated } = next;
    const dates = isCompleted && dueFrom ? { ...undated, completedFrom: dueFrom, completedUntil: dueUntil } : next;
    return { ...Object.fromEntries(kept), ...dates };
  };
  const filters = target.filters.flatMap((old) => added.target.filters.map((next) => merge(old, next)));
  return ofOpenTasks({ kind: 'list', target: { ...target, filters, except: added.target.except ?? target.except } });
}

function afterList(text: string, previous: List, context: Context): Intent | null {
  const { narrowing, leavingOut, filterAlone } = context.language.followUps;
  const narrowed = (phrasings: string[]): List | null =>
    firstRead(phrasings, text, (slots) => {
      const added = readFilterList(slots.text ?? '', context);
      return added && narrow(previous, added);
    });
  const leftOut = firstRead(leavingOut, text, ({ task = '' }): List => {
    const [old, added] = [previous.target.except, readException(task, context)];
    const except: Reference = old ? { ...described('', context.language), parts: [old, added] } : added;
    return { ...previous, target: { ...previous.target, except } };
  });
  const alone = narrowed(filterAlone);
  return narrowed(narrowing) ?? leftOut ?? (alone && { ...alone, isTentative: true });
}

/** The same request about other tasks. It counts only if the words name some. */
export function retarget(previous: Intent, task: string, context: Context): Intent | null {
  const target = readReference(task, context);
  // "No, 3" is more likely a value than a task.
  const isBlank =
    target.kind === 'recent' ||
    (target.kind === 'ids' && /^\d+$/.test(task)) ||
    (target.kind === 'described' && target.words.length === 0);
  if (!targetOf(previous) || previous.kind === 'list' || previous.kind === 'create' || isBlank) return null;
  return { ...previous, target, isTentative: true } as Intent;
}

/** A bare number takes the place of the last request's: of its hour, or of its "2 days later". */
function readCorrection(text: string, previous: Intent, context: Context): Edit | null {
  const due = previous.kind === 'create' ? previous.drafts[0]?.due : undefined;
  const isHour = /^\d\d?(?::\d\d)?$/.test(text) && due !== undefined && !isDay(due);
  const step =
    previous.kind === 'change' ? /^\d+( \w+ (?:later|earlier))$/.exec(previous.edit.due ?? '')?.[1] : undefined;
  if (step && /^\d{1,3}$/.test(text)) return { due: text + step };
  return isHour ? { due: `at ${text}` } : readEdit(text, context);
}

function isSoon(due: string | undefined, { now }: Context): boolean {
  return due !== undefined && !isDay(due) && Date.parse(due) - now.epochMilliseconds <= 2 * 3_600_000;
}

/** After "remind me in 10 minutes", "make it 20 minutes" counts from now too. */
function postponed(length: string, { language }: Context): Intent[] | null {
  const minutes = minutesIn(length, language);
  return minutes ? [withEdit(lastTasks, { due: `in ${minutes} minutes` })] : null;
}

/** A bare length of time takes the place of the last change's: of its reminder, its estimate or its move. */
function replaceLength(text: string, previous: Intent, context: Context): Intent[] | null {
  const { language } = context;
  if (!is(language.words.length, text) || has(language.words.more, text)) return null;
  if (previous.kind === 'create') return isSoon(previous.drafts[0]?.due, context) ? postponed(text, context) : null;
  if (previous.kind !== 'change') return null;
  const { remindBefore, estimate, due = '' } = previous.edit;
  const direction = (['later', 'earlier'] as const).find((each) => due.endsWith(each));
  const edit =
    (remindBefore !== undefined && { remindBefore: minutesIn(text, language) }) ||
    (estimate !== undefined && fieldReaders.estimate(text, context));
  if (edit) return [withEdit(lastTasks, edit)];
  const moved = direction && shift(direction)(text, context);
  return moved ? [{ kind: 'undo' }, withEdit(lastTasks, moved)] : null;
}

function afterWrite(text: string, previous: Intent, context: Context): Intent[] | null {
  const { correction, retraction, retitling, same, shifts } = context.language.followUps;
  const isRetracted = has(retraction, text);
  const step = firstRead(correction, text, (slots) => meaningOf(shifts, slots.text ?? ''));
  if (step) return [withEdit(lastTasks, { due: `1 day ${step}` })];
  const replaced = firstRead(correction, text, (slots) => replaceLength(slots.text ?? '', previous, context));
  if (replaced) return replaced;
  const edit = firstRead(correction, text, (slots) => readCorrection(slots.text ?? '', previous, context));
  if (edit) {
    // "Back 2 days" and then "no, 3 days" count from the same date.
    const isShift = /(?:later|earlier)$/.test(edit.due ?? '') && isRetracted;
    if (isShift && previous.kind === 'create')
      return [withEdit(lastTasks, { due: `in ${edit.due?.replace(/ \w+$/, '')}` })];
    const replacesLast = isRetracted && previous.kind !== 'create' && (isShift || previous.kind !== 'change');
    return [
      ...(replacesLast ? [{ kind: 'undo' } as const] : []),
      { ...withEdit(lastTasks, edit), isTentative: !isRetracted },
    ];
  }
  const again = firstRead(same, text, ({ task = '' }) => retarget(previous, task, context));
  if (again) return [again];
  const title = previous.kind === 'create' && previous.drafts.length === 1 && slotsOf(retitling, text)?.text;
  if (title) return [withEdit(lastTasks, readDraft(title, context))];
  const meant = isRetracted && firstRead(correction, text, (slots) => retarget(previous, slots.text ?? '', context));
  return meant ? [{ kind: 'undo' }, meant] : null;
}

/** Reads a message that builds on the last request: a correction, a narrower question, or "the same for …". */
export function readFollowUp(text: string, previous: Intent, context: Context): Intent[] | null {
  if (previous.kind === 'list') {
    const list = afterList(text, previous, context);
    return list && [list];
  }
  if (isWrite(previous))
    return targetOf(previous) || previous.kind === 'create' ? afterWrite(text, previous, context) : null;
  const again = firstRead(context.language.followUps.same, text, ({ task = '' }) => retarget(previous, task, context));
  return again && [again];
}
