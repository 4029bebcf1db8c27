import { Pencil } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { editDraft, useDraft } from '../../../data/drafts.ts';
import { useMe } from '../../../data/me.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { Button, IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { Markdown } from '../../../ui/markdown.tsx';
import { leaveField, TextEntry } from './text-entry.tsx';

export function Description({ task }: { task: Task }): ReactNode {
  const { text, isEditing, hasConflict, type, save, discard } = useFieldDraft(task, 'description');
  // Only an explicit edit focuses the field. A restored draft does not.
  const [shouldFocus, setShouldFocus] = useState(false);

  function edit(): void {
    setShouldFocus(true);
    type(text);
  }

  function finish(how: () => void): void {
    leaveField();
    how();
  }

  if (isEditing && task.can.edit) {
    return (
      <div className="mt-3 space-y-2">
        <TextEntry
          isMultiline
          label={t('Description')}
          autoFocus={shouldFocus}
          value={text}
          onChange={type}
          onSubmit={() => finish(save)}
          onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
          className="field max-h-[50dvh] min-h-24 leading-relaxed"
        />
        {hasConflict && (
          <p role="status" className="text-[13px] text-warning">
            {t('The description was changed while you were typing. Saving replaces that change.')}
          </p>
        )}
        <div className="flex items-center gap-1.5">
          <span className="grow text-xs text-muted">{t('Markdown works here')}</span>
          <Button size="sm" variant="ghost" onPress={() => finish(discard)}>
            {t('Cancel')}
          </Button>
          <Button size="sm" variant="primary" onPress={() => finish(save)}>
            {t('Save')}
          </Button>
        </div>
      </div>
    );
  }
  if (task.description) {
    return (
      <div className="ms-7.5 mt-2 flex items-start gap-1">
        <Markdown text={task.description} className="min-w-0 grow leading-relaxed" />
        {task.can.edit && <IconButton size="sm" icon={Pencil} label={t('Edit the description')} onPress={edit} />}
      </div>
    );
  }
  return (
    task.can.edit && (
      <div className="ms-6.5 mt-1">
        <AriaButton
          onPress={edit}
          className="w-full cursor-text rounded-md p-1 text-start text-muted data-hovered:bg-hover"
        >
          {t('Add a description')}
        </AriaButton>
      </div>
    )
  );
}

const classes = 'text-lg leading-7 font-semibold tracking-tight wrap-anywhere px-1';

export function TitleField({ task }: { task: Task }): ReactNode {
  const { text, hasConflict, type, save, discard } = useFieldDraft(task, 'title');
  const isCancelling = useRef(false);

  function cancel(): void {
    isCancelling.current = true;
    leaveField();
  }

  function onBlur(): void {
    if (isCancelling.current) discard();
    else if (document.hasFocus()) save();
    isCancelling.current = false;
  }

  return (
    <div className="min-w-0 grow">
      <h2 dir="auto" className={task.can.edit ? 'sr-only' : classes}>
        {task.title}
      </h2>
      {task.can.edit && (
        <TextEntry
          label={t('Title')}
          value={text}
          onChange={type}
          onSubmit={leaveField}
          onEscape={cancel}
          onBlur={onBlur}
          className={`${classes} rounded-md hover:bg-hover focus:bg-transparent focus:ring-2 focus:ring-accent`}
        />
      )}
      {hasConflict && (
        <p role="status" className="mt-1.5 px-1 text-[13px] wrap-anywhere text-warning">
          {t('While you were typing, this became “{title}”. Enter replaces that, and Escape keeps it.', {
            title: task.title,
          })}
        </p>
      )}
    </div>
  );
}

interface FieldDraft {
  text: string;
  isEditing: boolean;
  /** Whether someone else has changed the field since this edit began. */
  hasConflict: boolean;
  type(text: string): void;
  save(): void;
  discard(): void;
}

/** A draft of a task's title or description, kept apart from the task so that live updates cannot overwrite it. */
function useFieldDraft(task: Task, field: 'title' | 'description'): FieldDraft {
  const me = useMe();
  const { update } = useTaskEdits();
  const name = `task:${useIds().firstId(task.id)}:${field}`;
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
    hasConflict: base !== current,
    type: (typed) => store(JSON.stringify({ text: typed, base })),
    save,
    discard: () => store(''),
  };
}
