import { type ComponentProps, type KeyboardEvent, type MouseEvent, useEffect, useRef } from 'react';
import type { Link } from 'react-router';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useProvided } from '../../ui/use-provided.ts';
import { useOpenTask } from '../open-task.ts';
import { SelectionContext } from './selection.ts';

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

/** Ties one row or card to the cursor and the selection. */
export function useSelectable(task: Task, isTabStop: boolean): Selectable {
  const selection = useProvided(SelectionContext);
  const { current, isLeading, selected, isSelecting } = selection;
  const { openId, addressOf } = useOpenTask();
  const ref = useRef<HTMLAnchorElement>(null);
  const isCurrent = current?.id === task.id;

  // It follows the keys, and picks up a focus that fell when a row left or the panel closed. It takes none from a field.
  useEffect(() => {
    if (!isCurrent || openId) return;
    const hasFallen = document.activeElement === document.body;
    const isMovable =
      isLeading && !document.activeElement?.closest('input:not([type=checkbox]), textarea, [role=dialog]');
    if (hasFallen || isMovable) ref.current?.focus({ preventScroll: true });
  }, [isCurrent, isLeading, openId]);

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
      to: addressOf(task.id),
      tabIndex: isTabStop ? 0 : -1,
      'aria-current': openId === task.id || undefined,
      // A press comes before its click, which needs the cursor where it was to select a range.
      onMouseDown: (event) => event.shiftKey && event.preventDefault(),
      onClick,
      onKeyDown,
    },
  };
}
