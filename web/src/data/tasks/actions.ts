import type { Task, TaskMove } from '../../../../core/src/api/schemas/tasks.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDates } from '../dates.ts';
import { useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';

/** What can be done to a task besides editing its fields. Each shows a failure in a toast. */
interface TaskActions {
  /** Puts tasks after another in the manual order, or first. Order is not in the journal, so it offers no Undo. */
  reorder(tasks: readonly Task[], afterId: number | null): Promise<void>;
  moveToSection(task: Task, move: TaskMove, outcome: string): Promise<void>;
  skip(task: Task): Promise<void>;
  /** Resolves to the id of the copy. */
  duplicate(task: Task): Promise<number | undefined>;
}

export function useTaskActions(): TaskActions {
  const { copy } = useSync();
  const enqueue = useEnqueue();
  const toast = useToast();
  const { offerUndo } = useUndo();
  const dates = useDates();

  const actions: TaskActions = {
    async reorder(tasks, firstAfterId) {
      let afterId = firstAfterId;
      for (const { id, title } of tasks) {
        if (id !== afterId)
          await enqueue(
            { endpoint: 'POST /api/tasks/{id}/move', params: { id }, body: { afterId } },
            `Move “${title}”`,
          );
        afterId = id;
      }
    },
    async moveToSection({ id, title }, body, outcome) {
      const entry = await enqueue({ endpoint: 'POST /api/tasks/{id}/move', params: { id }, body }, `Move “${title}”`);
      offerUndo(`Task ${outcome}`, entry);
    },
    async skip({ id, title }) {
      const entry = await enqueue({ endpoint: 'POST /api/tasks/{id}/skip', params: { id } }, `Skip “${title}”`);
      const due = copy.task(id)?.due;
      offerUndo(due ? `Skipped. Next: ${dates.describe(due)}` : 'Skipped', entry);
    },
    async duplicate({ id, title }) {
      const write = { endpoint: 'POST /api/tasks/{id}/duplicate', params: { id } } as const;
      const entry = await enqueue(write, `Duplicate “${title}”`);
      offerUndo('Task duplicated', entry);
      return entry.newId;
    },
  };
  const fail = (error: Error): undefined => void toast.error(error);
  return {
    reorder: (tasks, afterId) => actions.reorder(tasks, afterId).catch(fail),
    moveToSection: (task, move, outcome) => actions.moveToSection(task, move, outcome).catch(fail),
    skip: (task) => actions.skip(task).catch(fail),
    duplicate: (task) => actions.duplicate(task).catch(fail),
  };
}
