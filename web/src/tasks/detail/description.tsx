import { Pencil } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { Button, IconButton } from '../../ui/button.tsx';
import { Markdown } from '../../ui/markdown.tsx';
import { leaveField, TextEntry } from './text-entry.tsx';
import { useFieldDraft } from './use-field-draft.ts';

export function Description({ task }: { task: Task }): ReactNode {
  const { text, isEditing, isContested, type, save, discard } = useFieldDraft(task, 'description');
  // A draft that was left earlier shows again without taking the focus.
  const [wasAsked, setAsked] = useState(false);

  function edit(): void {
    setAsked(true);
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
          label="Description"
          autoFocus={wasAsked}
          value={text}
          onChange={type}
          onSubmit={() => finish(save)}
          onFocus={({ target }) => target.setSelectionRange(text.length, text.length)}
          className="field max-h-[50dvh] min-h-24 leading-relaxed"
        />
        {isContested && (
          <p role="status" className="text-[13px] text-warning">
            The description was changed while you were typing. Saving replaces that change.
          </p>
        )}
        <div className="flex items-center gap-1.5">
          <span className="grow text-xs text-muted">Markdown works here</span>
          <Button size="sm" variant="ghost" onPress={() => finish(discard)}>
            Cancel
          </Button>
          <Button size="sm" variant="primary" onPress={() => finish(save)}>
            Save
          </Button>
        </div>
      </div>
    );
  }
  if (task.description) {
    return (
      <div className="ms-7.5 mt-2 flex items-start gap-1">
        <Markdown text={task.description} className="min-w-0 grow leading-relaxed" />
        {task.can.edit && <IconButton size="sm" icon={Pencil} label="Edit the description" onPress={edit} />}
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
          Add a description
        </AriaButton>
      </div>
    )
  );
}
