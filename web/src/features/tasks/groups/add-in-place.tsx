import { Plus } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { useIds } from '../../../data/sync/use-outbox.ts';
import { useAddTask } from '../../../data/tasks/quick-add.ts';
import { t } from '../../../ui/i18n.ts';
import { TextEntry, useEntry } from '../detail/text-entry.tsx';
import type { Group } from './groups.ts';

/** What a task needs in order to appear in a group. */
export function presetFor({ patch: { dueDay, ...patch } = {} }: Group): TaskPatch {
  return dueDay ? { due: dueDay } : patch;
}

/** The last row of a group. It reads the line as quick add does, and stays open for the next task. */
export function AddInPlace({ group, preset }: { group: Group; preset: TaskPatch }): ReactNode {
  const addTask = useAddTask();
  const { firstId } = useIds();
  const entry = useEntry(`add:${firstId(preset.projectId ?? 0)}:${group.key}`, (text) =>
    addTask({ text, spaceId: preset.spaceId, projectId: preset.projectId }, { ...preset, ...presetFor(group) }),
  );
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const field = useRef<HTMLTextAreaElement>(null);
  const label = group.title ? t('Add a task to {title}', { title: group.title }) : t('Add a task here');
  const count = group.entries.length;
  useEffect(() => {
    if (count > 0 && field.current === document.activeElement) field.current?.scrollIntoView({ block: 'nearest' });
  }, [count]);

  function close(): void {
    flushSync(() => {
      entry.onChange('');
      setOpen(false);
    });
    button.current?.focus();
  }

  const classes = 'flex min-h-9 w-full items-start gap-3 rounded-lg px-2.5 py-1.5';
  if (!isOpen && !entry.value) {
    return (
      <button
        ref={button}
        type="button"
        aria-label={label}
        onClick={() => setOpen(true)}
        className={`${classes} cursor-pointer text-[13px] leading-6 text-muted -outline-offset-2 hover:bg-hover hover:text-ink`}
      >
        <Plus className="my-1" />
        {t('Add a task')}
      </button>
    );
  }
  return (
    <div className={`${classes} bg-canvas ring-1 ring-accent ring-inset`}>
      <Plus className="my-1 text-accent" />
      <TextEntry
        {...entry}
        ref={field}
        autoFocus={isOpen}
        label={label}
        placeholder={t('What needs doing?')}
        enterKeyHint="done"
        onEscape={close}
        onFocus={() => setOpen(true)}
        onBlur={() => setOpen(false)}
        className="scroll-mb-24 text-base leading-6 sm:text-sm sm:leading-6"
      />
    </div>
  );
}
