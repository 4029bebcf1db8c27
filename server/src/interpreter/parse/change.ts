import { parseSchedule } from '../../../../core/src/dates/parse/schedule.ts';
import type { Change, Context, Edit, Intent, Reference } from '../intent.ts';
import { readEdit } from './edit.ts';
import { anywhere, everywhere, firstRead, has, is, type Slots } from './patterns.ts';
import { knownPlace, splitPlace } from './place.ts';
import { described, lastTask, readReference } from './reference.ts';
import { keywords, plainVerbs } from './words.ts';

/** The task in a request to change one. With none named, it is the last one spoken of. */
export function readTask(text: string | undefined, context: Context): Reference | null {
  const { changes } = context.language;
  if (is(changes.unnamedTask, text ?? '')) return lastTask;
  const name = (text ?? '').replace(/,$/, '').replace(everywhere(changes.aroundTask), '');
  return is(changes.notATask, name) ? null : readReference(name, context);
}

export function withEdit(target: Reference, edit: Edit): Intent {
  const isCompletion = edit.status === 'Completed' && Object.keys(edit).length === 1;
  return isCompletion ? { kind: 'complete', target } : { kind: 'change', target, edit };
}

export function change(task: string | undefined, edit: Edit | null, context: Context): Intent | null {
  const target = edit && readTask(task, context);
  return target && withEdit(target, edit);
}

/** "Move the report to Friday". `old` is what "instead of" names, which must be a date too. */
export function changeTo({ task, value = '', old }: Slots, context: Context): Intent | null {
  const { changes, words } = context.language;
  if (old && !parseSchedule(old.replace(/^\d+$/, 'at $&'), context)) return null;
  const said = ` ${value}`.replace(anywhere(changes.afterthought), '').replace(anywhere(changes.wordyTo), changes.to);
  const [unplaced, place] = splitPlace(said.trim(), words.from, (name) => knownPlace(name, context));
  // "… as done on my to-do list" says where the task is, and not where it goes.
  const isEverywhere = place && Object.keys(place).length === 0;
  const edit = readEdit(isEverywhere ? unplaced : said.trim(), context);
  const isCutWrongly =
    edit && firstRead(changes.endsInValue, task ?? '', (slots) => readEdit(slots.value ?? '', context)?.due);
  return isCutWrongly ? null : change(task, edit, context);
}

export function link(field: NonNullable<Change['link']>['field']): (slots: Slots, context: Context) => Intent | null {
  return ({ task, other }, context) => {
    // "… can wait until Friday" names no task.
    if (other && parseSchedule(other, context)) return null;
    const [target, linked] = [readTask(task, context), readTask(other, context)];
    return (
      target && linked && { kind: 'change', target, edit: {}, link: { field, other: withPlainVerb(linked, context) } }
    );
  };
}

/** "Until I have sent the invoice" names the task "Send the invoice". */
export function withPlainVerb<Given extends Reference>(reference: Given, { language }: Context): Given {
  return reference.kind === 'described' ? { ...reference, words: plainVerbs(reference.words, language) } : reference;
}

/** "The report is done", "it's urgent", "rent is due on Friday". */
export function statement({ task = '', value = '' }: Slots, context: Context): Intent | null {
  const { changes, drafts } = context.language;
  const edit = has(changes.notAStatement, task) ? null : readEdit(value, context);
  const isPlain = edit && (!(edit.due || edit.repeat || edit.project) || has(drafts.due, value));
  const intent = change(task, edit, context);
  // "The meeting is on Friday" may be just news.
  return intent && (isPlain ? intent : { ...intent, isTentative: true });
}

/** "I paid the bill" completes "Pay the bill". The verb counts as a word of the title, so "I lost the bill" does not. */
export function didIt({ verb = '', task = '' }: Slots, context: Context): Intent | null {
  const { language } = context;
  if (keywords(task, language).length === 0 || has(language.changes.notAStatement, task)) return null;
  const target = withPlainVerb(described(`${verb} ${task}`, language), context);
  const objects = task.split(anywhere(language.words.and));
  const parts = objects.map((object) => withPlainVerb(described(`${verb} ${object}`, language), context));
  return {
    kind: 'complete',
    target: objects.length > 1 ? ({ ...target, parts } as Reference) : target,
    isTentative: true,
  };
}

/** The same with a verb of like meaning, if there is one. */
export function didSomethingLikeIt({ verb = '', task }: Slots, context: Context): Intent | null {
  const { irregularVerbs, similarVerbs } = context.language.words;
  const said = verb.toLowerCase();
  const similar = Object.entries(similarVerbs).find(([known]) => known === (irregularVerbs[said] ?? said))?.[1];
  return similar ? didIt({ verb: similar, task }, context) : null;
}
