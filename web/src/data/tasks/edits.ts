import { type MutationState, useMutation, useMutationState, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { BulkResult, Task, TaskEdit, TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import { pluralize } from '../../ui/format.ts';
import { useToast } from '../../ui/toast.tsx';
import { tasksKey, useApi } from '../api/queries.ts';
import { useDates } from '../dates.ts';
import { useUndo } from '../undo.tsx';

const mutationKey = ['task edits'];

interface Edit {
  action: 'update' | 'delete' | 'restore';
  /** What is sent for each task. */
  sent: TaskEdit[];
  /** The optimistic state of each task, shown until the server responds. */
  expected: (Partial<Task> & Pick<Task, 'id'>)[];
  /** Follows "Task" or "3 tasks" in the toast. */
  outcome: string;
}

/** Each shows the outcome in a toast, and resolves to whether every task was changed. */
export interface TaskEdits {
  update(tasks: readonly Task[], update: TaskUpdate, outcome?: string): Promise<boolean>;
  toggle(tasks: readonly Task[]): Promise<boolean>;
  remove(tasks: readonly Task[]): Promise<boolean>;
  restore(tasks: readonly Task[]): Promise<boolean>;
}

export function applyLabelChanges(
  labels: readonly string[],
  { addLabels = [], removeLabels = [] }: TaskUpdate,
): string[] {
  return [...new Set([...labels, ...addLabels])].filter((label) => !removeLabels.includes(label));
}

/** Drops subtasks whose parent is in the list. They follow their parent, and a second request would be a 404. */
function withoutSubtasks(tasks: readonly Task[]): Task[] {
  return tasks.filter(
    (task) => !tasks.some(({ id, deletedAt }) => id === task.parentId && deletedAt === task.deletedAt),
  );
}

export function useTaskEdits(): TaskEdits {
  const api = useApi();
  const queryClient = useQueryClient();
  const toast = useToast();
  const { offerUndo } = useUndo();
  const dates = useDates();

  function report({ results, changeId }: BulkResult, { expected, outcome }: Edit): void {
    const failures = results.flatMap(({ error }) => error ?? []);
    const done = results.length - failures.length;
    const only = results.length === 1 ? results[0]?.task : undefined;
    const hasAdvanced = expected[0]?.status === 'Completed' && only?.status !== 'Completed';
    const sentences = [
      done > 0 && `${results.length === 1 ? 'Task' : pluralize(done, 'task')} ${outcome}`,
      hasAdvanced && only?.due && `Next: ${dates.describe(only.due)}`,
      failures[0] && `${done > 0 ? `${failures.length} refused` : 'Nothing was changed'}: ${failures[0].message}`,
    ];
    const message = sentences.filter(Boolean).join('. ');
    if (done > 0) offerUndo(message, changeId);
    else if (failures.every(({ error }) => error === 'AlreadyCompleted')) toast.show(message);
    else toast.error(new Error(message));
  }

  const { mutateAsync } = useMutation({
    mutationKey,
    // Edits are sent one at a time, so that they are stored in the order made.
    scope: { id: 'task edits' },
    mutationFn: ({ action, sent }: Edit) =>
      action === 'update'
        ? api.call('POST /api/tasks/bulk/update', { body: { tasks: sent } })
        : api.call(`POST /api/tasks/bulk/${action}`, { body: { ids: sent.map(({ id }) => id) } }),
    onSuccess: report,
    onError: ({ message }) => toast.error(new Error(`The change was not saved. ${message}`)),
    onSettled: () => void queryClient.invalidateQueries({ queryKey: tasksKey }),
  });

  function send(
    action: Edit['action'],
    tasks: readonly Task[],
    change: (task: Task) => Partial<Task>,
    outcome: string,
    update?: TaskUpdate,
  ): Promise<boolean> {
    // With `seenDue`, two people who tick a repeating task at once complete it only once.
    const sent = tasks.map(({ id, due }) => ({ ...update, id, ...(update?.status && due && { seenDue: due }) }));
    const expected = tasks.map((task) => ({ ...change(task), id: task.id }));
    return mutateAsync({ action, sent, expected, outcome }).then(
      ({ results }) => results.every(({ error }) => !error),
      () => false,
    );
  }

  function predict(task: Task, update: TaskUpdate): Partial<Task> {
    const { addLabels, removeLabels, dueDay, ...patch } = update;
    return {
      ...patch,
      ...((addLabels || removeLabels) && { labels: applyLabelChanges(task.labels, update) }),
      ...(dueDay && { due: dates.moveTo(dueDay, task.due) }),
    };
  }

  const update: TaskEdits['update'] = (tasks, change, outcome = 'updated') =>
    send('update', tasks, (task) => predict(task, change), outcome, change);

  return {
    update,
    toggle: (tasks) =>
      tasks.every(({ status }) => status === 'Completed')
        ? update(tasks, { status: 'Pending' }, 'reopened')
        : update(tasks, { status: 'Completed' }, 'completed'),
    remove: (tasks) =>
      send('delete', withoutSubtasks(tasks), () => ({ deletedAt: new Date().toISOString() }), 'moved to the trash'),
    restore: (tasks) => send('restore', withoutSubtasks(tasks), () => ({ deletedAt: null }), 'restored'),
  };
}

/**
 * Applies the person's own edits on top of fetched tasks. The cache is left as it is, so a late response
 * cannot revert an edit on screen, and a failed edit needs no rollback.
 */
export function useOptimisticTasks(tasks: readonly Task[]): readonly Task[] {
  const edits = useMutationState({
    filters: { mutationKey },
    select: ({ state }) => state as MutationState<BulkResult, Error, Edit>,
  });
  return useMemo(() => {
    const saved = new Map(
      edits.flatMap(({ data }) => data?.results ?? []).flatMap(({ id, task }) => (task ? [[id, task]] : [])),
    );
    const waiting = Map.groupBy(
      edits.flatMap(({ status, variables }) => (status === 'pending' && variables ? variables.expected : [])),
      ({ id }) => id,
    );
    return tasks.map((read) => {
      const answer = saved.get(read.id);
      const newest = answer && answer.version > read.version ? answer : read;
      return waiting.has(read.id) ? Object.assign({}, newest, ...(waiting.get(read.id) ?? [])) : newest;
    });
  }, [tasks, edits]);
}
