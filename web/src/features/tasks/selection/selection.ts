import {
  type ComponentProps,
  createContext,
  type KeyboardEvent,
  type MouseEvent,
  useEffect,
  useMemo,
  useRef,
  useState,
} from 'react';
import { type Link, useSearchParams } from 'react-router';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useProvided } from '../../../ui/use-provided.ts';
import { useOpenTask } from '../open-task.ts';

/** Tasks in the order shown: one column for a list, several for a board. */
export type Columns = readonly (readonly Task[])[];

interface Position {
  column: number;
  row: number;
}

interface Cursor extends Position {
  id: number;
  /** Whether the keyboard moved it here. If so, its row takes the focus and scrolls into view. */
  isKeyboardMove: boolean;
}

export interface Selection {
  /** The task under the cursor. */
  current: Task | undefined;
  isKeyboardMove: boolean;
  selected: readonly Task[];
  isSelecting: boolean;
  setCurrent(task: Task): void;
  /** Keeps the current task in view while the keyboard moves the task itself. */
  follow(): void;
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
  const { realId, firstId } = useIds();
  const all = useMemo(() => columns.flat(), [columns]);
  const selected = useMemo(() => all.filter(({ id }) => ids.has(id) || ids.has(firstId(id))), [all, ids, firstId]);

  // If its task leaves the list, the cursor keeps its position and so lands on the next task.
  const position = locate(columns, cursor ? realId(cursor.id) : openId) ?? cursor;
  if (!cursor && position && openId) setCursor({ ...position, id: openId, isKeyboardMove: false });
  const current = position && nearest(columns, position);

  function setCurrent(task: Task, isKeyboardMove = false): void {
    const at = locate(columns, task.id);
    if (at) setCursor({ ...at, id: task.id, isKeyboardMove });
  }

  function neighbour(rows: number, sideways: number): Task | undefined {
    if (!position || !current) return all[0];
    const row = position.row + rows;
    if (sideways === 0) return nearest(columns, { ...position, row });
    const filled = [...columns.keys()].filter((column) => columns[column]?.length);
    return nearest(columns, { row, column: filled[filled.indexOf(position.column) + sideways] ?? position.column });
  }

  /** Limited to one bulk request, so that a single Undo reverts it all. */
  function select(tasks: readonly Task[]): void {
    const editable = tasks.filter(({ can }) => can.edit).map(({ id }) => id);
    setIds(new Set([...new Set(editable)].slice(0, limits.bulkItems)));
  }

  function extendTo(task: Task, isKeyboardMove = false): void {
    const ends = [all.indexOf(current ?? task), all.indexOf(task)];
    select([...selected, ...all.slice(Math.min(...ends), Math.max(...ends) + 1)]);
    setCurrent(task, isKeyboardMove);
  }

  return {
    current,
    isKeyboardMove: cursor?.isKeyboardMove ?? false,
    selected,
    isSelecting: selected.length > 0 || parameters.has('select'),
    setCurrent: (task) => void (task.id !== cursor?.id && setCurrent(task)),
    follow: () => current && setCurrent(current, true),
    move(rows, sideways = 0) {
      const next = neighbour(rows, sideways);
      if (!next) return;
      setCurrent(next, true);
      if (openId) open(next.id);
    },
    toggle(task) {
      select(selected.includes(task) ? selected.filter(({ id }) => id !== task.id) : [...selected, task]);
      setCurrent(task);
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

const steps: Record<string, [rows: number, columns: number]> = {
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowRight: [0, 1],
  ArrowLeft: [0, -1],
  Home: [Number.NEGATIVE_INFINITY, 0],
  End: [Number.POSITIVE_INFINITY, 0],
};

interface Selectable {
  isSelected: boolean;
  isSelecting: boolean;
  isOpen: boolean;
  toggle(): void;
  link: ComponentProps<typeof Link>;
}

/** Connects a row or card to the cursor and the selection. */
export function useSelectable(task: Task, isTabStop: boolean): Selectable {
  const selection = useProvided(SelectionContext);
  const { current, isKeyboardMove, selected, isSelecting } = selection;
  const { openId, hrefOf } = useOpenTask();
  const ref = useRef<HTMLAnchorElement>(null);
  const isCurrent = current?.id === task.id;

  // Takes the focus after a keyboard move, or if it was lost when a row or the panel closed. Never from a field.
  useEffect(() => {
    if (!isCurrent || openId) return;
    const isFocusLost = document.activeElement === document.body;
    const isMovable =
      isKeyboardMove && !document.activeElement?.closest('input:not([type=checkbox]), textarea, [role=dialog]');
    if (isFocusLost || isMovable) ref.current?.focus({ preventScroll: true });
  }, [isCurrent, isKeyboardMove, openId]);

  function onClick(event: MouseEvent): void {
    const selects = task.can.edit && (event.shiftKey || isSelecting);
    if (!selects) return;
    event.preventDefault();
    if (event.shiftKey) selection.extendTo(task);
    else selection.toggle(task);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = steps[event.key];
    if (!step || event.altKey || event.metaKey || event.ctrlKey) return;
    event.preventDefault();
    if (event.shiftKey) selection.extend(step[0]);
    else selection.move(...step);
  }

  return {
    isSelected: selected.includes(task),
    isSelecting,
    isOpen: openId === task.id,
    toggle: () => selection.toggle(task),
    link: {
      ref,
      to: hrefOf(task.id),
      tabIndex: isTabStop ? 0 : -1,
      'aria-current': openId === task.id || undefined,
      // Stops a Shift-press from moving the cursor, which the click needs as the start of the range.
      onMouseDown: (event) => event.shiftKey && event.preventDefault(),
      onClick,
      onKeyDown,
    },
  };
}
