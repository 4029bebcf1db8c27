import { matchKeybindingPress, parseKeybinding } from 'tinykeys';
import type { Command } from './command.ts';

const sequenceMs = 1500;
const takesKeys =
  'input:not([type=checkbox], [type=radio]), textarea, select, [contenteditable], [role=dialog], [role=alertdialog], [role=menu], [role=listbox]';

function matches(keys: string, presses: readonly KeyboardEvent[]): boolean {
  const wanted = parseKeybinding(keys);
  return (
    wanted.length === presses.length &&
    wanted.every((press, index) => presses[index] && matchKeybindingPress(presses[index], press))
  );
}

/** Runs the command whose keys were pressed. Where two have the same keys, the later one wins. */
export function listenForShortcuts(commands: () => Command[]): () => void {
  let previous: KeyboardEvent | undefined;

  function onKeyDown(event: KeyboardEvent): void {
    // Autofill sends key events without a key.
    if (event.isComposing || !event.key) return;
    const isTyping = event.target instanceof Element && event.target.closest(takesKeys) !== null;
    const available = commands().filter(({ run, whileTyping }) => run && (whileTyping || !isTyping));
    const find = (presses: KeyboardEvent[]): Command | undefined =>
      available.findLast(({ keys }) => keys && matches(keys, presses));

    const sequence =
      previous && event.timeStamp - previous.timeStamp < sequenceMs ? find([previous, event]) : undefined;
    const command = sequence ?? find([event]);
    previous = command || isTyping ? undefined : event;
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    command.run?.();
  }

  // Capturing comes before a list's own type-ahead.
  addEventListener('keydown', onKeyDown, { capture: true });
  return () => removeEventListener('keydown', onKeyDown, { capture: true });
}
