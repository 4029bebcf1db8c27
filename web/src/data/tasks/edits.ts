import type { Task, TaskUpdate } from '../../../../core/src/api/schemas/tasks.ts';
import type { Write } from '../../../../core/src/sync/predict.ts';
import { pluralize } from '../../ui/format.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDates } from '../dates.ts';
import { useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';

/** Each shows the outcome in a toast, and resolves to whether its input was valid. */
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
  const { copy } = useSync();
  const enqueue = useEnqueue();
  const toast = useToast();
  const { offerUndo } = useUndo();
  const dates = useDates();

  /** `outcome` follows "Task" or "3 tasks" in the toast. */
  async function send(write: Write, tasks: readonly Task[], verb: string, outcome: string): Promise<boolean> {
    const [only] = tasks.length === 1 ? tasks : [];
    try {
      const entry = await enqueue(write, `${verb} ${only ? `“${only.title}”` : pluralize(tasks.length, 'task')}`);
      const after = only && verb === 'Complete' ? copy.task(only.id) : undefined;
      const next = after?.due && after.status !== 'Completed' ? `. Next: ${dates.describe(after.due)}` : '';
      offerUndo(
        `${only ? 'Task' : pluralize(tasks.length, 'task')} ${outcome}${next}`,
        entry.changes.length > 0 ? entry : null,
      );
      return true;
    } catch (error) {
      toast.error(new Error(`Nothing was changed: ${(error as Error).message}`));
      return false;
    }
  }

  const update: TaskEdits['update'] = (tasks, change, outcome = 'updated') => {
    const completes = change.status === 'Completed';
    // With `seenDue`, two people who tick a repeating task complete it only once.
    const edits = tasks.map(({ id, due }) => ({ ...change, id, ...(completes && due && { seenDue: due }) }));
    return send(
      { endpoint: 'POST /api/tasks/bulk/update', body: { tasks: edits } },
      tasks,
      completes ? 'Complete' : 'Change',
      outcome,
    );
  };

  function trashOrRestore(
    action: 'delete' | 'restore',
    given: readonly Task[],
    verb: string,
    outcome: string,
  ): Promise<boolean> {
    const tasks = withoutSubtasks(given);
    return send(
      { endpoint: `POST /api/tasks/bulk/${action}`, body: { ids: tasks.map(({ id }) => id) } },
      tasks,
      verb,
      outcome,
    );
  }

  return {
    update,
    toggle: (tasks) =>
      tasks.every(({ status }) => status === 'Completed')
        ? update(tasks, { status: 'Pending' }, 'reopened')
        : update(tasks, { status: 'Completed' }, 'completed'),
    remove: (tasks) => trashOrRestore('delete', tasks, 'Delete', 'moved to the trash'),
    restore: (tasks) => trashOrRestore('restore', tasks, 'Restore', 'restored'),
  };
}
