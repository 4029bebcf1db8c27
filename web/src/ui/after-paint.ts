/** Runs work that would otherwise delay the next frame. In a hidden tab it waits until the tab is shown. */
export function afterPaint(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work));
}
