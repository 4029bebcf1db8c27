import type { Turn } from '../../agent/conversation.ts';
import type { BatchResult } from '../../tools/present.ts';
import type { ToolArguments } from '../../tools/registry.ts';
import { count, describeResult, quote, taskLine, textAnswer } from '../format.ts';
import type { Context, Draft, Edit } from '../intent.ts';
import { isAudienceNote } from '../notes.ts';
import { lastSeenTasks } from '../resolve/memory.ts';
import { type Answer, all, call, type Script } from '../script.ts';

/** `ids` is what "it" means in the rest of the message. */
export interface Outcome extends Answer {
  ids?: number[];
}

function written(verb: string, result: BatchResult, context: Context, note = ''): Outcome {
  return { ...textAnswer(describeResult(verb, result, context) + note), ids: result.tasks.map(({ id }) => id) };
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
  const isForOthers = drafts.some(({ description }) => isAudienceNote(description));
  return written(
    'Added',
    result,
    context,
    isForOthers ? " I can't notify other people, so the reminder is yours." : '',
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
  const verb = skip ? 'Skipped' : 'Completed';
  const outcome = written(
    verb,
    result,
    context,
    reread.map(({ task }) => ` Next is ${taskLine(task, context)}.`).join(''),
  );
  const [only] = result.tasks;
  const comesBack = only && ids.length === 1 && only.status !== 'Completed';
  return comesBack ? { ...outcome, text: `${verb} this time. Next is ${taskLine(only, context)}.` } : outcome;
}

const verbs = { delete_tasks: 'Deleted', restore_tasks: 'Restored', duplicate_tasks: 'Added a copy:' };

export function* applyTo(ids: number[], tool: keyof typeof verbs, context: Context): Script<Outcome> {
  const result = yield* call(tool, { ids });
  return written(result.tasks.length > 1 && tool === 'duplicate_tasks' ? 'Added' : verbs[tool], result, context);
}

export function* changeTasks(ids: number[], edit: Edit, context: Context): Script<Outcome> {
  const result = yield* call('update_tasks', { tasks: ids.map((id) => ({ id, ...edit })) });
  const isSilenced = result.tasks.length > 0 && edit.clear?.includes('reminder');
  const lacksDate = edit.remindBefore !== undefined && result.tasks.some(({ due }) => !due);
  const note = (isSilenced ? ' The reminder is off.' : '') + (lacksDate ? ' A reminder needs a due date.' : '');
  return written('Updated', result, context, note);
}

/** A task with a date keeps it and loses its reminder. One with none has no reminder, so the task itself is meant. */
export function* dropReminders(ids: number[], context: Context): Script<Outcome> {
  const { tasks } = yield* call('find_tasks', { ids, limit: ids.length });
  return yield* tasks.some(({ due }) => due)
    ? changeTasks(ids, { clear: ['reminder'] }, context)
    : applyTo(ids, 'delete_tasks', context);
}

export function* commentOn(ids: number[], text: string, context: Context): Script<Outcome> {
  const results = yield* all(ids.map((id) => call('add_comment', { id, text })));
  return written('Commented on', { tasks: results.map(({ task }) => task) }, context);
}

export function* undoLast(context: Context): Script {
  const { undone, tasks } = yield* call('undo_change', {});
  return textAnswer(
    describeResult('Undid the last change to', { tasks }, context) || `Undid ${count(undone, 'change')}.`,
  );
}

export function* manageProject(input: ToolArguments['manage_project']): Script {
  const { project } = yield* call('manage_project', input);
  const [name, section] = [quote(project.name), quote(input.section ?? '')];
  const texts: Record<typeof input.action, string> = {
    create: `Added the project ${name}.`,
    rename: `Renamed the project ${quote(input.project ?? '')} to ${name}.`,
    archive: `Archived the project ${name}.`,
    unarchive: `The project ${name} is back from the archive.`,
    delete: `Deleted the project ${name}. Its tasks were kept.`,
    duplicate: `Added ${name}, a copy of ${quote(input.project ?? '')}.`,
    addSection: `Added the section ${section} to ${name}.`,
    renameSection: `Renamed the section ${section} to ${quote(input.name ?? '')}.`,
    deleteSection: `Deleted the section ${section}. Its tasks were kept.`,
  };
  return textAnswer(texts[input.action]);
}
