// The browser's own drag and drop does not start from a finger everywhere, and tells nothing while the page scrolls.
import './drag.css';

export interface Point {
  x: number;
  y: number;
}

export interface Drag {
  /** Called for each frame, since the content may scroll under a pointer that rests. */
  move(point: Point): void;
  end(isDropped: boolean): void;
}

export type BeginDrag = (source: HTMLElement, from: Point) => Drag;

const slackPx = 6;
const holdMs = 300;
const scrollZonePx = 48;
const fastestScrollPx = 18;

/** Lets the elements with `data-drag` be dragged: by mouse at once, and by finger after a short hold. */
export function watchDrags(root: HTMLElement, begin: BeginDrag, signal: AbortSignal): void {
  let isPressed = false;
  let isDragging = false;

  function onPress(press: PointerEvent): void {
    const source = (press.target as Element).closest<HTMLElement>('[data-drag]');
    if (!source || isPressed || press.button !== 0 || press.shiftKey || press.ctrlKey) return;
    isPressed = true;
    const isFinger = press.pointerType === 'touch';
    const from = { x: press.clientX, y: press.clientY };
    let point = from;
    let drag: Drag | undefined;
    let frame = 0;
    const hold = isFinger ? setTimeout(start, holdMs, source) : undefined;
    const pressed = new AbortController();
    const options = { capture: true, passive: false, signal: pressed.signal };

    function start(element: HTMLElement): void {
      drag = begin(element, from);
      isDragging = true;
      document.documentElement.toggleAttribute('data-dragging', true);
      follow();
    }

    function follow(): void {
      if (point !== from) scrollNearEdges(root, point);
      drag?.move(point);
      frame = requestAnimationFrame(follow);
    }

    function finish(isDropped: boolean): void {
      clearTimeout(hold);
      cancelAnimationFrame(frame);
      pressed.abort();
      isPressed = isDragging = false;
      if (!drag) return;
      document.documentElement.toggleAttribute('data-dragging', false);
      ignoreNextClick();
      drag.move(point);
      drag.end(isDropped);
    }

    function onMove({ pointerId, clientX: x, clientY: y }: PointerEvent): void {
      if (pointerId !== press.pointerId || (!drag && Math.hypot(x - from.x, y - from.y) < slackPx)) return;
      point = { x, y };
      if (drag || !source) return;
      if (isFinger) finish(false);
      else start(source);
    }

    function onKeyDown(event: KeyboardEvent): void {
      if (event.key === 'Escape') finish(false);
    }

    addEventListener('pointermove', onMove, options);
    addEventListener('pointerup', ({ pointerId }) => pointerId === press.pointerId && finish(true), options);
    addEventListener('pointercancel', () => finish(false), options);
    addEventListener('keydown', onKeyDown, options);
    addEventListener('dragstart', (event) => event.preventDefault(), options);
    addEventListener('contextmenu', (event) => (isFinger ? event.preventDefault() : finish(false)), options);
    // A finger's events still go to the element that it touched, once a long list has removed that from the page.
    press.target?.addEventListener('touchmove', holdStill, options);
    signal.addEventListener('abort', () => finish(false), { signal: pressed.signal });
  }

  function holdStill(event: Event): void {
    if (isDragging && event.cancelable) event.preventDefault();
  }

  root.addEventListener('pointerdown', onPress, { signal });
  // A browser lets scrolling be stopped only if such a listener was there before the touch.
  root.addEventListener('touchmove', holdStill, { passive: false, signal });
}

/** Letting go of a link would open it. */
function ignoreNextClick(): void {
  const over = new AbortController();
  const options = { capture: true, signal: over.signal };
  function ignore(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
    over.abort();
  }
  addEventListener('click', ignore, options);
  for (const type of ['pointerdown', 'keydown']) addEventListener(type, () => over.abort(), options);
}

function scrollNearEdges(root: HTMLElement, { x, y }: Point): void {
  const bounds = root.getBoundingClientRect();
  const within = (value: number, low: number, high: number): number => Math.min(Math.max(value, low + 1), high - 1);
  let element = document.elementFromPoint(within(x, bounds.left, bounds.right), within(y, bounds.top, bounds.bottom));
  for (; element && root.contains(element); element = element.parentElement) {
    if (!getComputedStyle(element).overflow.includes('auto')) continue;
    const { left, right, top, bottom } = element.getBoundingClientRect();
    element.scrollBy(scrollStep(x, left, right), scrollStep(y, top, bottom));
  }
}

function scrollStep(value: number, low: number, high: number): number {
  const nearness = (distance: number): number => Math.min(1, Math.max(0, 1 - distance / scrollZonePx));
  return fastestScrollPx * (nearness(high - value) - nearness(value - low));
}
