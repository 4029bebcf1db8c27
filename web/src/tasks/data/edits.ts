import { parseDate } from '@internationalized/date';
import { type MutationState, useMutation, useMutationState, useQueryClient } from '@tanstack/react-query';
import { useMemo } from 'react';
import type { BulkResult, Task, TaskEdit, TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import { tasksKey } from '../../api/query-client.ts';
import { useUndo } from '../../api/undo.tsx';
import { useApi } from '../../api/use-api.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDates } from '../dates.ts';
import { counted } from '../wording.ts';

const mutationKey = ['task edits'];

interface Edit {
  action: 'update' | 'delete' | 'restore';
  /** What is sent for each task. */
  sent: TaskEdit[];
  /** What each task should look like, until the server has answered. */
  expected: (Partial<Task> & Pick<Task, 'id'>)[];
  /** Follows "Task" or "3 tasks" in the toast. */
  outcome: string;
}

/** Each says whether all of it worked, after telling the person either way. */
export interface TaskEdits {
  update(tasks: readonly Task[], update: TaskUpdate, outcome?: string): Promise<boolean>;
  toggle(tasks: readonly Task[]): Promise<boolean>;
  remove(tasks: readonly Task[]): Promise<boolean>;
  restore(tasks: readonly Task[]): Promise<boolean>;
}

export function relabelled(labels: readonly string[], { addLabels = [], removeLabels = [] }: TaskUpdate): string[] {
  return [...new Set([...labels, ...addLabels])].filter((label) => !removeLabels.includes(label));
}

/** A subtask enters and leaves the trash with its parent, and would be refused as missing after it. */
function outermost(tasks: readonly Task[]): Task[] {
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
      done > 0 && `${results.length === 1 ? 'Task' : counted(done, 'task')} ${outcome}`,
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
    // One after another, so that the last edit made is the last one stored.
    scope: { id: 'task edits' },
    async mutationFn({ action, sent }: Edit): Promise<BulkResult> {
      const body = action === 'update' ? { tasks: sent } : { ids: sent.map(({ id }) => id) };
      return (await api.write<BulkResult>('POST', `/api/tasks/bulk/${action}`, { body })).data;
    },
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
    // The date on screen goes along, so that two people who tick a repeating task complete it once.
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
      ...((addLabels || removeLabels) && { labels: relabelled(task.labels, update) }),
      ...(dueDay && { due: dates.moveTo(parseDate(dueDay), task.due) }),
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
      send('delete', outermost(tasks), () => ({ deletedAt: new Date().toISOString() }), 'moved to the trash'),
    restore: (tasks) => send('restore', outermost(tasks), () => ({ deletedAt: null }), 'restored'),
  };
}

/**
 * Tasks as the person's own edits leave them. Edits lie over what was read instead of changing it,
 * so a late reading cannot undo one on screen, and one that fails simply falls away.
 */
export function useEdited(tasks: readonly Task[]): readonly Task[] {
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
