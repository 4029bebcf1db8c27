import type { Task, TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import type { Values } from '../../../../core/src/i18n/message.ts';
import type { Write } from '../../../../core/src/sync/predict.ts';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDates } from '../dates.ts';
import { useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';
import * as outcomes from './outcomes.ts';

/** Each shows the outcome in a toast, and resolves to whether its input was valid. */
export interface TaskEdits {
  update(tasks: readonly Task[], update: TaskUpdate, outcome?: outcomes.Outcome): Promise<boolean>;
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

/** What the outbox calls each kind of write. */
const summaries = {
  complete: (values: Values) => t('{count, plural, =1 {Complete “{title}”} other {Complete # tasks}}', values),
  change: (values: Values) => t('{count, plural, =1 {Change “{title}”} other {Change # tasks}}', values),
  delete: (values: Values) => t('{count, plural, =1 {Delete “{title}”} other {Delete # tasks}}', values),
  restore: (values: Values) => t('{count, plural, =1 {Restore “{title}”} other {Restore # tasks}}', values),
};

export function useTaskEdits(): TaskEdits {
  const { copy } = useSync();
  const enqueue = useEnqueue();
  const toast = useToast();
  const { offerUndo } = useUndo();
  const dates = useDates();

  /** `outcome` follows "Task" or "3 tasks" in the toast. */
  async function send(
    write: Write,
    tasks: readonly Task[],
    verb: keyof typeof summaries,
    outcome: outcomes.Outcome,
  ): Promise<boolean> {
    const [only] = tasks.length === 1 ? tasks : [];
    try {
      const entry = await enqueue(write, summaries[verb]({ count: tasks.length, title: only?.title ?? '' }));
      const after = only && verb === 'complete' ? copy.task(only.id) : undefined;
      const next = after?.status !== 'Completed' && after?.due;
      const message = next ? t('Task completed. Next: {date}', { date: dates.describe(next) }) : outcome(tasks.length);
      offerUndo(message, entry.changes.length > 0 ? entry : null);
      return true;
    } catch (error) {
      toast.error(new Error(t('Nothing was changed: {reason}', { reason: (error as Error).message })));
      return false;
    }
  }

  const update: TaskEdits['update'] = (tasks, change, outcome = outcomes.updated) => {
    const completes = change.status === 'Completed';
    // With `seenDue`, two people who tick a repeating task complete it only once.
    const edits = tasks.map(({ id, due }) => ({ ...change, id, ...(completes && due && { seenDue: due }) }));
    return send(
      { endpoint: 'POST /api/tasks/bulk/update', body: { tasks: edits } },
      tasks,
      completes ? 'complete' : 'change',
      outcome,
    );
  };

  function trashOrRestore(
    action: 'delete' | 'restore',
    given: readonly Task[],
    outcome: outcomes.Outcome,
  ): Promise<boolean> {
    const tasks = withoutSubtasks(given);
    return send(
      { endpoint: `POST /api/tasks/bulk/${action}`, body: { ids: tasks.map(({ id }) => id) } },
      tasks,
      action,
      outcome,
    );
  }

  return {
    update,
    toggle: (tasks) =>
      tasks.every(({ status }) => status === 'Completed')
        ? update(tasks, { status: 'Pending' }, outcomes.reopened)
        : update(tasks, { status: 'Completed' }, outcomes.completed),
    remove: (tasks) => trashOrRestore('delete', tasks, outcomes.trashed),
    restore: (tasks) => trashOrRestore('restore', tasks, outcomes.restored),
  };
}
