import type { Drag } from './gesture.ts';

/** What letting go would do. */
export interface Drop {
  /** A line at that edge, or a tint. */
  mark: 'top' | 'bottom' | 'left' | 'right' | 'inside' | 'none';
  /** The `data-drop` of the element to mark, if that is not the one under the pointer. */
  on?: string;
  run(): void;
}

/** Takes the `data-drag` and `data-drop` of two elements. With no answer, the targets around this one are asked. */
export type FindDrop = (source: string, target: string, isLowerHalf: boolean) => Drop | undefined;

/** Shows an element's `data-drag-label` at the pointer, and marks where it would land. */
export function carry(source: HTMLElement, findDrop: FindDrop): Drag {
  const { drag: name = '', dragLabel = '' } = source.dataset;
  const label = document.createElement('div');
  label.className =
    'pointer-events-none fixed top-0 left-0 z-50 max-w-64 truncate rounded-lg border bg-raised px-3 py-1.5 shadow-overlay';
  label.dir = 'auto';
  label.textContent = dragLabel;
  document.body.append(label);
  source.toggleAttribute('data-dragged', true);
  let drop: Drop | undefined;
  let marked: HTMLElement | null | undefined;

  function mark(element: HTMLElement | null | undefined): void {
    if (element !== marked) marked?.removeAttribute('data-drop-mark');
    marked = element;
    if (element && drop && element.dataset.dropMark !== drop.mark) element.dataset.dropMark = drop.mark;
  }

  return {
    move({ x, y }) {
      label.style.translate = `${x - 16}px ${y - 44}px`;
      drop = undefined;
      let target = document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-drop]');
      for (; target; target = target.parentElement?.closest('[data-drop]')) {
        const { top, height } = target.getBoundingClientRect();
        drop = findDrop(name, target.dataset.drop ?? '', y > top + height / 2);
        if (drop) break;
      }
      mark(drop?.on ? document.querySelector<HTMLElement>(`[data-drop="${CSS.escape(drop.on)}"]`) : target);
    },
    end(isDropped) {
      mark(undefined);
      label.remove();
      source.toggleAttribute('data-dragged', false);
      if (isDropped) drop?.run();
    },
  };
}
