import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import type { Turn } from '../../agent/conversation.ts';
import { translatorFor } from '../../lib/i18n.ts';
import type { BatchResult } from '../../tools/present.ts';
import type { ToolArguments } from '../../tools/registry.ts';
import { describeResult, quote, type ResultSentence, taskLine, textAnswer } from '../format.ts';
import type { Context, Draft, Edit } from '../intent.ts';
import { noteAudience, valueIn } from '../notes.ts';
import { lastSeenTasks } from '../resolve/memory.ts';
import { type Answer, all, call, type Script } from '../script.ts';

/** `ids` is what "it" means in the rest of the message. */
export interface Outcome extends Answer {
  ids?: number[];
}

const results = {
  added: (count, task) => msg('{count, plural, =1 {Added {task}.} other {Added # tasks:}}', { count, task }),
  completed: (count, task) =>
    msg('{count, plural, =1 {Completed {task}.} other {Completed # tasks:}}', { count, task }),
  skipped: (count, task) => msg('{count, plural, =1 {Skipped {task}.} other {Skipped # tasks:}}', { count, task }),
  delete_tasks: (count, task) => msg('{count, plural, =1 {Deleted {task}.} other {Deleted # tasks:}}', { count, task }),
  restore_tasks: (count, task) =>
    msg('{count, plural, =1 {Restored {task}.} other {Restored # tasks:}}', { count, task }),
  duplicate_tasks: (count, task) =>
    msg('{count, plural, =1 {Added a copy: {task}.} other {Added # copies:}}', { count, task }),
  updated: (count, task) => msg('{count, plural, =1 {Updated {task}.} other {Updated # tasks:}}', { count, task }),
  commented: (count, task) =>
    msg('{count, plural, =1 {Commented on {task}.} other {Commented on # tasks:}}', { count, task }),
  undone: (count, task) =>
    msg('{count, plural, =1 {Undid the last change to {task}.} other {Undid the last change to # tasks:}}', {
      count,
      task,
    }),
} satisfies Record<string, ResultSentence>;

function written(
  sentence: ResultSentence,
  result: BatchResult,
  context: Context,
  ...notes: (Message | false | undefined)[]
): Outcome {
  const t = translatorFor(context.locale);
  const sentences = [describeResult(sentence, result, context), ...notes.flatMap((note) => (note ? t(note) : []))];
  return { ...textAnswer(sentences.join(' ')), ids: result.tasks.map(({ id }) => id) };
}

/** Assigning to someone else needs a shared space, so default to the only one, if there is just one. */
function withDefaultSpace(draft: Draft, { spaces }: Context): Draft {
  const [, shared, another] = spaces;
  const needsSpace =
    draft.assignee && draft.assignee.toLowerCase() !== 'me' && !draft.spaceId && !draft.project && !draft.parentId;
  return needsSpace && shared && !another ? { ...draft, spaceId: shared.id } : draft;
}

export function* createTasks(drafts: Draft[], context: Context): Script<Outcome> {
  const result = yield* call('create_tasks', { tasks: drafts.map((draft) => withDefaultSpace(draft, context)) });
  const isForOthers = drafts.some(({ description }) => valueIn(noteAudience, description, context.locale));
  return written(
    results.added,
    result,
    context,
    isForOthers && msg("I can't notify other people, so the reminder is yours."),
  );
}

/** Completes or skips the date that the thread last showed, even if a teammate has completed it since. */
export function* completeTasks(
  ids: number[],
  skip: boolean,
  earlier: readonly Turn[],
  context: Context,
): Script<Outcome> {
  const shown = lastSeenTasks(ids, earlier, context.now.subtract({ hours: 1 }).toString());
  const seen = shown.flatMap(({ id, due, repeat }) => (repeat && due ? { id, due } : []));
  const result = yield* call('complete_tasks', { ids, ...(skip ? { skip } : seen.length > 0 && { seen }) });
  const outdated = result.failed?.filter(({ error }) => error === 'AlreadyCompleted') ?? [];
  const reread = yield* all(outdated.map(({ id }) => call('get_task', { id })));
  const next = reread.map(({ task }) => msg('Next is {task}.', { task: taskLine(task, context) }));
  const outcome = written(skip ? results.skipped : results.completed, result, context, ...next);
  const [only] = result.tasks;
  if (!only || ids.length > 1 || only.status === 'Completed') return outcome;
  const t = translatorFor(context.locale);
  const task = taskLine(only, context);
  const text = skip
    ? t('Skipped this time. Next is {task}.', { task })
    : t('Completed this time. Next is {task}.', { task });
  return { ...outcome, text };
}

export function* applyTo(
  ids: number[],
  tool: `${'delete' | 'restore' | 'duplicate'}_tasks`,
  context: Context,
): Script<Outcome> {
  return written(results[tool], yield* call(tool, { ids }), context);
}

export function* changeTasks(ids: number[], edit: Edit, context: Context): Script<Outcome> {
  const result = yield* call('update_tasks', { tasks: ids.map((id) => ({ id, ...edit })) });
  const isSilenced = result.tasks.length > 0 && edit.clear?.includes('reminder');
  const lacksDate = edit.remindBefore !== undefined && result.tasks.some(({ due }) => !due);
  return written(
    results.updated,
    result,
    context,
    isSilenced && msg('The reminder is off.'),
    lacksDate && msg('A reminder needs a due date.'),
  );
}

/** A task with a date keeps it and loses its reminder. One with none has no reminder, so the task itself is meant. */
export function* dropReminders(ids: number[], context: Context): Script<Outcome> {
  const { tasks } = yield* call('find_tasks', { ids, limit: ids.length });
  return yield* tasks.some(({ due }) => due)
    ? changeTasks(ids, { clear: ['reminder'] }, context)
    : applyTo(ids, 'delete_tasks', context);
}

export function* commentOn(ids: number[], text: string, context: Context): Script<Outcome> {
  const commented = yield* all(ids.map((id) => call('add_comment', { id, text })));
  return written(results.commented, { tasks: commented.map(({ task }) => task) }, context);
}

export function* undoLast(context: Context): Script {
  const { undone, tasks } = yield* call('undo_change', {});
  const t = translatorFor(context.locale);
  return textAnswer(
    describeResult(results.undone, { tasks }, context) ||
      t('{count, plural, one {Undid # change.} other {Undid # changes.}}', { count: undone }),
  );
}

export function* manageProject(input: ToolArguments['manage_project'], t: Translator): Script {
  const result = yield* call('manage_project', input);
  const [project, old] = [quote(result.project.name), quote(input.project ?? '')];
  const [section, name] = [quote(input.section ?? ''), quote(input.name ?? '')];
  const texts: Record<typeof input.action, string> = {
    create: t('Added the project {project}.', { project }),
    rename: t('Renamed the project {old} to {project}.', { old, project }),
    archive: t('Archived the project {project}.', { project }),
    unarchive: t('The project {project} is back from the archive.', { project }),
    delete: t('Deleted the project {project}. Its tasks were kept.', { project }),
    duplicate: t('Added {project}, a copy of {old}.', { project, old }),
    addSection: t('Added the section {section} to {project}.', { section, project }),
    renameSection: t('Renamed the section {section} to {name}.', { section, name }),
    deleteSection: t('Deleted the section {section}. Its tasks were kept.', { section }),
  };
  return textAnswer(texts[input.action]);
}
