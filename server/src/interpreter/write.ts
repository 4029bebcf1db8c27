import type { Turn } from '../agent/conversation.ts';
import { count, describeResult, taskLine, textAnswer } from './format.ts';
import type { Command, Context, Draft } from './grammar/command.ts';
import { lastSeenTasks } from './memory.ts';
import type { Found } from './resolve-target.ts';
import { call, callEach, type Script } from './script.ts';

/** Assigning to someone else needs a shared space, so default to the only one, if there is just one. */
function withDefaultSpace(draft: Draft, { spaces }: Context): Draft {
  const [, shared, another] = spaces;
  const needsSpace =
    draft.assignee && draft.assignee.toLowerCase() !== 'me' && !draft.spaceId && !draft.project && !draft.parentId;
  return needsSpace && shared && !another ? { ...draft, spaceId: shared.id } : draft;
}

export function* createTasks(drafts: Draft[], context: Context): Script {
  const result = yield* call('create_tasks', { tasks: drafts.map((draft) => withDefaultSpace(draft, context)) });
  const isForOthers = drafts.some(({ description }) => description?.startsWith('Remind '));
  return textAnswer(
    describeResult('Added', result, context) +
      (isForOthers ? " I can't notify other people, so the reminder is yours." : ''),
  );
}

export function* completeTasks({ ids }: Found, earlier: readonly Turn[], context: Context): Script {
  // Complete the occurrence that the thread last showed, even if a teammate has completed it since.
  const shown = lastSeenTasks(ids, earlier, context.now.subtract({ hours: 1 }).toString());
  const seen = shown.flatMap(({ id, due, repeat }) => (repeat && due ? { id, due } : []));
  const result = yield* call('complete_tasks', { ids, ...(seen.length > 0 && { seen }) });
  const outdated = result.failed?.filter(({ error }) => error === 'AlreadyCompleted').map(({ id }) => ({ id }));
  const reread = yield* callEach('get_task', outdated ?? []);
  const next = reread.map(({ task }) => ` Next is ${taskLine(task, context)}.`).join('');
  const [only] = result.tasks;
  const comesBack = only && ids.length === 1 && only.status !== 'Completed';
  return textAnswer(
    comesBack
      ? `Completed this time. Next is ${taskLine(only, context)}.`
      : describeResult('Completed', result, context) + next,
  );
}

export function* deleteTasks({ ids }: Found, context: Context): Script {
  return textAnswer(describeResult('Deleted', yield* call('delete_tasks', { ids }), context));
}

export function* changeTasks(
  { ids }: Found,
  { edit, moveTo }: Extract<Command, { kind: 'change' }>,
  context: Context,
): Script {
  if (!moveTo && Object.keys(edit).length === 0) {
    const examples = [`Move task #${ids[0]} to tomorrow`, `Make task #${ids[0]} high priority`];
    const text =
      'What should change? I can set its date, repeat, priority, status, title, labels, project or assignee.';
    return { text, suggestions: examples, listing: { taskIds: ids } };
  }
  // Pass it as a phrase, so that the tool keeps the time of day. A bare ISO day would clear it.
  const due = moveTo?.replace(/^\d{4}-\d\d-\d\d$/, 'on $&');
  const edits = ids.map((id) => ({ id, ...edit, ...(due && { due }) }));
  return textAnswer(describeResult('Updated', yield* call('update_tasks', { tasks: edits }), context));
}

export function* commentOn({ ids }: Found, text: string, context: Context): Script {
  const comments = ids.map((id) => ({ id, text }));
  const results = yield* callEach('add_comment', comments);
  return textAnswer(describeResult('Commented on', { tasks: results.map(({ task }) => task) }, context));
}

export function* undoLast(context: Context): Script {
  const { undone, tasks } = yield* call('undo_change', {});
  return textAnswer(
    describeResult('Undid the last change to', { tasks }, context) || `Undid ${count(undone, 'change')}.`,
  );
}
