import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { Span, TextRange } from '../../../../core/src/api/schemas/quick-add.ts';
import type { TaskPatch } from '../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../api/me.ts';
import { useApi } from '../../api/use-api.ts';
import { Button } from '../../ui/button.tsx';
import { Dialog } from '../../ui/dialog.tsx';
import { useDebounced } from '../../ui/use-debounced.ts';
import { useProjects } from '../data/queries.ts';
import { useView } from '../views/use-view.ts';
import { HighlightedInput } from './highlighted-input.tsx';
import { PresetFields } from './preset-fields.tsx';
import { type Line, readingOf } from './reading.ts';
import { followEdit } from './stretches.ts';
import { Understood } from './understood.tsx';
import { findProject, useAddTask } from './use-add-task.ts';
import { useQuickAdd } from './use-quick-add.ts';

export function QuickAddDialog({ preset }: { preset: TaskPatch }): ReactNode {
  const { open, close } = useQuickAdd();
  const view = useView();
  return (
    <Dialog bare wide title="New task" onClose={close}>
      <QuickAddForm
        preset={{ ...view?.preset, ...preset }}
        onPreset={(patch) => open({ ...preset, ...patch })}
        onClose={close}
      />
    </Dialog>
  );
}

interface QuickAddFormProps {
  preset: TaskPatch;
  onPreset(patch: TaskPatch): void;
  onClose(): void;
}

function QuickAddForm({ preset: given, onPreset, onClose }: QuickAddFormProps): ReactNode {
  const api = useApi();
  const addTask = useAddTask();
  const projects = useProjects() ?? [];
  const [personal] = useMe().spaces;
  const preset = { spaceId: personal?.id ?? '', ...given };
  const input = useRef<HTMLTextAreaElement>(null);
  const { text, setText } = useQuickAdd();
  const [ignore, setIgnore] = useState<TextRange[]>([]);
  const [namedSpaceId, setNamedSpaceId] = useState<string>();

  const line: Line = { text, ignore, spaceId: namedSpaceId ?? preset.spaceId };
  const settled: Line = JSON.parse(useDebounced(JSON.stringify(line), 80));
  const { data: reading } = useQuery({
    ...readingOf(api, settled),
    enabled: settled.text.trim() !== '',
    placeholderData: keepPreviousData,
  });
  const spans = reading
    ? followEdit(reading.spans, reading.text, text).filter(({ start }) => !ignore.some((kept) => kept.start === start))
    : [];

  // Naming a team's project lets its members be named too.
  const projectSpaceId = findProject(projects, reading?.project ?? null, preset)?.spaceId;
  useEffect(() => setNamedSpaceId(projectSpaceId), [projectSpaceId]);
  useEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(input.current.textLength, input.current.textLength);
  }, []);

  const adding = useMutation({
    mutationFn: (_options: { staysOpen: boolean }) => addTask(line, preset),
    onSuccess(_result, { staysOpen }) {
      setText((input.current?.value ?? text).replace(text, ''));
      setIgnore([]);
      if (!staysOpen) onClose();
    },
  });

  function type(typed: string): void {
    setIgnore(followEdit(ignore, text, typed));
    setText(typed);
  }

  function dismiss(dismissed: Span[]): void {
    setIgnore([...ignore, ...dismissed.map(({ start, end }) => ({ start, end }))]);
    input.current?.focus();
  }

  function submit(staysOpen: boolean): void {
    if (text.trim() && !adding.isPending) adding.mutate({ staysOpen });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    submit(event.shiftKey);
  }

  return (
    <>
      <div className="space-y-3 p-4 sm:px-5">
        <HighlightedInput ref={input} text={text} highlights={spans} onChange={type} onKeyDown={onKeyDown} />
        <div className="flex flex-wrap gap-1.5">
          {reading && <Understood reading={reading} spans={spans} onDismiss={dismiss} />}
          <PresetFields preset={preset} typed={spans.map(({ field }) => field)} onChange={onPreset} />
        </div>
        {adding.error && (
          <p role="alert" className="text-danger">
            {adding.error.message}
          </p>
        )}
      </div>
      <div className="flex items-center justify-end gap-2 border-t px-4 py-3 sm:ps-5">
        <p className="grow text-xs text-muted max-sm:hidden">
          {text ? 'Shift+Enter adds it, and starts another' : 'Try “Pay rent every month on the 1st #Home @bills p1”'}
        </p>
        <Button variant="ghost" onPress={onClose}>
          Cancel
        </Button>
        <Button variant="primary" isDisabled={!text.trim()} isPending={adding.isPending} onPress={() => submit(false)}>
          Add task
        </Button>
      </div>
    </>
  );
}
