import type { TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDraft } from '../../../data/drafts.ts';

interface QuickAddState {
  /** What the new task starts with, while the dialog is open. */
  preset: TaskPatch | null;
  text: string;
  setText(text: string): void;
  open(preset?: TaskPatch): void;
  close(): void;
}

/** Stored as a draft, so that the dialog survives a sign-in redirect. */
export function useQuickAdd(): QuickAddState {
  const [stored, store] = useDraft('quick-add-preset');
  const [text, setText] = useDraft('quick-add');
  return {
    text,
    setText,
    preset: stored ? JSON.parse(stored) : null,
    open: (preset = {}) => store(JSON.stringify(preset)),
    close() {
      store('');
      setText('');
    },
  };
}
