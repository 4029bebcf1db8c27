import type { TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { editDraft, useDraft } from '../../../data/drafts.ts';
import { useMe } from '../../../data/me.ts';

const presetDraft = 'quick-add-preset';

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
  const [stored, store] = useDraft(presetDraft);
  const [text, setText] = useDraft('quick-add');
  return {
    text,
    setText,
    preset: stored ? JSON.parse(stored) : null,
    open: useOpenQuickAdd(),
    close() {
      store('');
      setText('');
    },
  };
}

/** Unlike `useQuickAdd`, it does not render its caller again on each keystroke in the dialog. */
export function useOpenQuickAdd(): QuickAddState['open'] {
  const { id } = useMe();
  return (preset = {}) => editDraft(id, presetDraft, () => JSON.stringify(preset));
}
