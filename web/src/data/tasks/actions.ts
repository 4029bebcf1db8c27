import type { Task, TaskMove } from '../../../../core/src/api/schemas/tasks.ts';
import { byPosition } from '../../../../core/src/tasks/position.ts';
import { t } from '../../ui/i18n.ts';
import { useToast } from '../../ui/toast.tsx';
import { useDates } from '../dates.ts';
import { useSync } from '../sync/provider.tsx';
import { useEnqueue } from '../sync/use-outbox.ts';
import { useUndo } from '../undo.tsx';
import type { Outcome } from './outcomes.ts';

/** What can be done to a task besides editing its fields. Each shows a failure in a toast. */
interface TaskActions {
  /** Puts tasks after another in the manual order, or first. Without `offersUndo` it shows no toast. */
  reorder(tasks: readonly Task[], afterId: number | null, offersUndo: boolean): Promise<void>;
  moveToSection(task: Task, move: TaskMove, outcome: Outcome): Promise<void>;
  skip(task: Task): Promise<void>;
  /** Resolves to the id of the copy. */
  duplicate(task: Task): Promise<number | undefined>;
}

/** The task that comes just before another in the manual order of its space. */
function predecessorOf(task: Task, all: readonly Task[]): number | null {
  const earlier = all.filter(
    (other) => other.spaceId === task.spaceId && !other.deletedAt && byPosition(other, task) < 0,
  );
  return earlier.length > 0 ? earlier.reduce((a, b) => (byPosition(a, b) > 0 ? a : b)).id : null;
}

export function useTaskActions(): TaskActions {
  const { copy } = useSync();
  const enqueue = useEnqueue();
  const toast = useToast();
  const { offerUndo } = useUndo();
  const dates = useDates();

  async function moveEach(moves: [Task, afterId: number | null][]): Promise<void> {
    for (const [{ id, title }, afterId] of moves.filter(([task, afterId]) => task.id !== afterId))
      await enqueue(
        { endpoint: 'POST /api/tasks/{id}/move', params: { id }, body: { afterId } },
        t('Move “{title}”', { title }),
      );
  }

  const actions: TaskActions = {
    async reorder(tasks, afterId, offersUndo) {
      const before = copy.snapshot.rows.tasks;
      await moveEach(tasks.map((task, index) => [task, tasks[index - 1]?.id ?? afterId]));
      // Order is not in the journal, so it is undone by moving back.
      const moveBack = (): Promise<void> =>
        moveEach(tasks.toSorted(byPosition).map((task) => [task, predecessorOf(task, before)]));
      if (offersUndo) offerUndo(t('Order changed'), moveBack);
    },
    async moveToSection({ id, title }, body, outcome) {
      const entry = await enqueue(
        { endpoint: 'POST /api/tasks/{id}/move', params: { id }, body },
        t('Move “{title}”', { title }),
      );
      offerUndo(outcome(1), entry);
    },
    async skip({ id, title }) {
      const entry = await enqueue(
        { endpoint: 'POST /api/tasks/{id}/skip', params: { id } },
        t('Skip “{title}”', { title }),
      );
      const due = copy.task(id)?.due;
      offerUndo(due ? t('Skipped. Next: {date}', { date: dates.describe(due) }) : t('Skipped'), entry);
    },
    async duplicate({ id, title }) {
      const write = { endpoint: 'POST /api/tasks/{id}/duplicate', params: { id } } as const;
      const entry = await enqueue(write, t('Duplicate “{title}”', { title }));
      offerUndo(t('Task duplicated'), entry);
      return entry.newId;
    },
  };
  const fail = (error: Error): undefined => void toast.error(error);
  return {
    reorder: (tasks, afterId, offersUndo) => actions.reorder(tasks, afterId, offersUndo).catch(fail),
    moveToSection: (task, move, outcome) => actions.moveToSection(task, move, outcome).catch(fail),
    skip: (task) => actions.skip(task).catch(fail),
    duplicate: (task) => actions.duplicate(task).catch(fail),
  };
}
