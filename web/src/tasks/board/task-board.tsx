import { type ReactNode, useMemo } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Status } from '../../../../core/src/tasks/values.ts';
import { useCan } from '../../api/me.ts';
import { useCommands } from '../../commands/registry.tsx';
import { LoadFailure } from '../../ui/empty-state.tsx';
import { useProvided } from '../../ui/use-provided.ts';
import { useTaskEdits } from '../data/edits.ts';
import { type Query, type TaskPages, useTaskPages } from '../data/task-pages.ts';
import { statuses } from '../looks.tsx';
import { type Columns, SelectionContext } from '../selection/selection.ts';
import { SelectionScope } from '../selection/selection-scope.tsx';
import { BoardColumn } from './board-column.tsx';

const order: Status[] = ['Pending', 'InProgress', 'Completed'];

export function TaskBoard({ query }: { query: Query }): ReactNode {
  const pages = {
    Pending: useTaskPages({ ...query, status: 'Pending' }),
    InProgress: useTaskPages({ ...query, status: 'InProgress' }),
    Completed: useTaskPages({ ...query, status: 'Completed', sort: '-updatedAt' }),
  };
  const [pending, inProgress, completed] = [pages.Pending.tasks, pages.InProgress.tasks, pages.Completed.tasks];

  // A card that has just moved is still in its old column's pages, and for a moment in both.
  const columns = useMemo(() => {
    const read = [pending, inProgress, completed];
    const newest = new Map(
      read
        .flat()
        .toSorted((a, b) => a.version - b.version)
        .map((task) => [task.id, task]),
    );
    return order.map((status, column) => {
      const ids = new Set(read[column]?.map(({ id }) => id));
      const arriving = [...newest.values()].filter((task) => task.status === status && !ids.has(task.id));
      return [...arriving, ...[...ids].flatMap((id) => newest.get(id) ?? []).filter((task) => task.status === status)];
    });
  }, [pending, inProgress, completed]);

  const failed = Object.values(pages).find(({ error }) => error);
  return (
    <SelectionScope columns={columns}>
      {failed?.error ? (
        <LoadFailure error={failed.error} retry={() => Object.values(pages).map(({ retry }) => retry())} />
      ) : (
        <BoardColumns columns={columns} pages={pages} hidePlace={query.projectId !== undefined} />
      )}
    </SelectionScope>
  );
}

interface BoardColumnsProps {
  columns: Columns;
  pages: Record<Status, TaskPages>;
  hidePlace: boolean;
}

function BoardColumns({ columns, pages, hidePlace }: BoardColumnsProps): ReactNode {
  const { current, selected } = useProvided(SelectionContext);
  const { update } = useTaskEdits();

  /** A selected card takes the rest of the selection along. */
  function move(card: Task | undefined, status: Status | undefined): void {
    if (!card?.can.edit || !status || card.status === status) return;
    update(selected.includes(card) ? selected : [card], { status }, `moved to ${statuses[status].label}`);
  }

  function shift(step: number): (() => void) | undefined {
    return current && (() => move(current, order[order.indexOf(current.status) + step]));
  }
  useCommands(
    useCan('tasks:write')
      ? [
          { title: 'Move to the next column', group: 'Selected task', keys: 'Shift+ArrowRight', run: shift(1) },
          { title: 'Move to the previous column', group: 'Selected task', keys: 'Shift+ArrowLeft', run: shift(-1) },
        ]
      : [],
  );

  return (
    <div className="flex min-h-0 grow snap-x scroll-px-3 gap-3 overflow-x-auto p-3">
      {order.map((status, column) => (
        <BoardColumn
          key={status}
          status={status}
          tasks={columns[column] ?? []}
          pages={pages[status]}
          hidePlace={hidePlace}
          onDrop={(id) =>
            move(
              columns.flat().find((task) => task.id === id),
              status,
            )
          }
        />
      ))}
    </div>
  );
}
