import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../api/me.ts';
import { editDraft, useDraft } from '../../auth/use-draft.ts';
import { useTaskEdits } from '../data/edits.ts';

interface FieldDraft {
  text: string;
  isEditing: boolean;
  /** Whether someone else has changed the field since this edit began. */
  isContested: boolean;
  type(text: string): void;
  save(): void;
  discard(): void;
}

/** A text field of a task. What is being typed lives apart from what is read, so no update can overwrite it. */
export function useFieldDraft(task: Task, field: 'title' | 'description'): FieldDraft {
  const me = useMe();
  const { update } = useTaskEdits();
  const name = `task:${task.id}:${field}`;
  const [stored, store] = useDraft(name);
  const current = task[field];
  const { text, base }: { text: string; base: string } = stored ? JSON.parse(stored) : { text: current, base: current };

  async function save(): Promise<void> {
    store('');
    const value = text.trim();
    if (value === base || (field === 'title' && !value)) return;
    const isSaved = await update([task], { [field]: value });
    if (!isSaved) editDraft(me.id, name, (newer) => newer || stored);
  }

  return {
    text,
    isEditing: stored !== '',
    isContested: base !== current,
    type: (typed) => store(JSON.stringify({ text: typed, base })),
    save,
    discard: () => store(''),
  };
}
