import { createContext, useMemo, useState } from 'react';
import { useSearchParams } from 'react-router';
import { limits } from '../../../../core/src/api/limits.ts';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useOpenTask } from '../open-task.ts';

/** Tasks in the order shown: one column for a list, several for a board. */
export type Columns = readonly (readonly Task[])[];

interface Position {
  column: number;
  row: number;
}

interface Cursor extends Position {
  id: number;
  /** Whether a key put it here, so that its row should take the focus and come into view. */
  isLeading: boolean;
}

export interface Selection {
  /** The task that the keyboard is on. */
  current: Task | undefined;
  isLeading: boolean;
  selected: readonly Task[];
  isSelecting: boolean;
  point(task: Task): void;
  move(rows: number, columns?: number): void;
  toggle(task: Task): void;
  /** Selects everything from the cursor to this task. */
  extendTo(task: Task): void;
  extend(rows: number): void;
  selectAll(): void;
  clear(): void;
}

export const SelectionContext = createContext<Selection | null>(null);

function locate(columns: Columns, id: number | undefined): Position | undefined {
  const rows = columns.map((tasks) => tasks.findIndex((task) => task.id === id));
  const column = rows.findIndex((row) => row >= 0);
  return column < 0 ? undefined : { column, row: rows[column] ?? 0 };
}

function nearest(columns: Columns, { column, row }: Position): Task | undefined {
  const tasks = columns[column] ?? [];
  return tasks[Math.max(0, Math.min(row, tasks.length - 1))];
}

export function useSelection(columns: Columns): Selection {
  const { openId, open } = useOpenTask();
  const [parameters, setParameters] = useSearchParams();
  const [cursor, setCursor] = useState<Cursor>();
  const [ids, setIds] = useState<ReadonlySet<number>>(new Set());
  const all = useMemo(() => columns.flat(), [columns]);
  const selected = useMemo(() => all.filter(({ id }) => ids.has(id)), [all, ids]);

  // When its task leaves the list, the cursor stays put, and so falls on the next one.
  const position = locate(columns, cursor?.id ?? openId) ?? cursor;
  if (!cursor && position && openId) setCursor({ ...position, id: openId, isLeading: false });
  const current = position && nearest(columns, position);

  function point(task: Task, isLeading = false): void {
    const at = locate(columns, task.id);
    if (at) setCursor({ ...at, id: task.id, isLeading });
  }

  function neighbour(rows: number, sideways: number): Task | undefined {
    if (!position || !current) return all[0];
    const row = position.row + rows;
    if (sideways === 0) return nearest(columns, { ...position, row });
    const filled = [...columns.keys()].filter((column) => columns[column]?.length);
    return nearest(columns, { row, column: filled[filled.indexOf(position.column) + sideways] ?? position.column });
  }

  /** No more than one request takes, so that one Undo takes it all back. */
  function select(tasks: readonly Task[]): void {
    const editable = tasks.filter(({ can }) => can.edit).map(({ id }) => id);
    setIds(new Set([...new Set(editable)].slice(0, limits.bulkItems)));
  }

  function extendTo(task: Task, isLeading = false): void {
    const ends = [all.indexOf(current ?? task), all.indexOf(task)];
    select([...selected, ...all.slice(Math.min(...ends), Math.max(...ends) + 1)]);
    point(task, isLeading);
  }

  return {
    current,
    isLeading: cursor?.isLeading ?? false,
    selected,
    isSelecting: selected.length > 0 || parameters.has('select'),
    point: (task) => void (task.id !== cursor?.id && point(task)),
    move(rows, sideways = 0) {
      const next = neighbour(rows, sideways);
      if (!next) return;
      point(next, true);
      if (openId) open(next.id);
    },
    toggle(task) {
      select(ids.has(task.id) ? selected.filter(({ id }) => id !== task.id) : [...selected, task]);
      point(task);
    },
    extendTo,
    extend(rows) {
      const next = neighbour(rows, 0);
      if (next) extendTo(next, true);
    },
    selectAll: () => select(all),
    clear() {
      select([]);
      if (parameters.has('select'))
        setParameters(
          [...parameters].filter(([name]) => name !== 'select'),
          { replace: true },
        );
    },
  };
}
