import { type ReactNode, useRef } from 'react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { leaveField, TextEntry } from './text-entry.tsx';
import { useFieldDraft } from './use-field-draft.ts';

const look = 'text-lg leading-7 font-semibold tracking-tight wrap-anywhere px-1';

export function TitleField({ task }: { task: Task }): ReactNode {
  const { text, isContested, type, save, discard } = useFieldDraft(task, 'title');
  const isGivingUp = useRef(false);

  function giveUp(): void {
    isGivingUp.current = true;
    leaveField();
  }

  function onBlur(): void {
    if (isGivingUp.current) discard();
    else if (document.hasFocus()) save();
    isGivingUp.current = false;
  }

  return (
    <div className="min-w-0 grow">
      <h2 dir="auto" className={task.can.edit ? 'sr-only' : look}>
        {task.title}
      </h2>
      {task.can.edit && (
        <TextEntry
          label="Title"
          value={text}
          onChange={type}
          onSubmit={leaveField}
          onEscape={giveUp}
          onBlur={onBlur}
          className={`${look} rounded-md hover:bg-hover focus:bg-transparent focus:ring-2 focus:ring-accent`}
        />
      )}
      {isContested && (
        <p role="status" className="mt-1.5 px-1 text-[13px] wrap-anywhere text-warning">
          While you were typing, this became “{task.title}”. Enter replaces that, and Escape keeps it.
        </p>
      )}
    </div>
  );
}
