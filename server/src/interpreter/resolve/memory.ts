import { type Call, resultOf, type Turn } from '../../agent/conversation.ts';
import type { ModelTask } from '../../tools/present.ts';

const writes = [
  'create_tasks',
  'update_tasks',
  'complete_tasks',
  'delete_tasks',
  'restore_tasks',
  'duplicate_tasks',
  'undo_change',
] as const;

function tasksActedOn(call: Call): ModelTask[] {
  const one = resultOf(call, 'get_task') ?? resultOf(call, 'add_comment');
  return one ? [one.task] : writes.flatMap((name) => resultOf(call, name)?.tasks ?? []);
}

/** The tasks that a reply showed, in its order. */
function tasksShown({ steps, listing }: Turn): number[] {
  if (listing.taskIds.length > 0) return listing.taskIds;
  return [...new Set(steps.flatMap(({ calls }) => calls.flatMap(tasksActedOn)).map(({ id }) => id))];
}

/** What "it" and "them" mean. */
export function lastMentioned(earlier: readonly Turn[]): number[] {
  return earlier.map(tasksShown).findLast((ids) => ids.length > 0) ?? [];
}

/** The list that "the second one" refers to. Acting on one of its tasks does not replace it. */
export function lastListed(earlier: readonly Turn[]): number[] {
  const turn = earlier.findLast((each) => each.listing.taskIds.length > 0 || tasksShown(each).length > 1);
  return turn ? tasksShown(turn) : lastMentioned(earlier);
}

/** These tasks as the thread's tool results last showed them, optionally only after `since`. */
export function lastSeenTasks(ids: readonly number[], earlier: readonly Turn[], since = ''): ModelTask[] {
  const calls = earlier.flatMap(({ steps }) => steps.flatMap((step) => step.calls)).filter(({ at }) => at > since);
  const seen = calls.flatMap((call) => {
    const page = resultOf(call, 'find_tasks');
    return page ? [...page.tasks, ...(page.closest ?? [])] : tasksActedOn(call);
  });
  return ids.flatMap((id) => seen.findLast((task) => task.id === id) ?? []);
}

export function hasWritten({ steps }: Turn): boolean {
  return steps.some(({ calls }) => calls.some((call) => call.name !== 'get_task' && tasksActedOn(call).length > 0));
}
