import { Fragment, type KeyboardEvent, type ReactNode, type Ref, useEffect, useRef, useState } from 'react';
import { limits } from '../../../../../core/src/api/limits.ts';
import type { Span, TextRange } from '../../../../../core/src/api/schemas/quick-add.ts';
import type { TaskPatch } from '../../../../../core/src/api/schemas/tasks.ts';
import { useMe } from '../../../data/me.ts';
import { useProjects } from '../../../data/tasks/projects.ts';
import { findProject, type QuickAddInput, useAddTask, useParsed } from '../../../data/tasks/quick-add.ts';
import { Button } from '../../../ui/button.tsx';
import { Dialog } from '../../../ui/dialog.tsx';
import { FormError } from '../../../ui/field.tsx';
import { t } from '../../../ui/i18n.ts';
import { useAction } from '../../../ui/use-action.ts';
import { DuplicateHint } from '../../search/duplicate-hint.tsx';
import { DictateButton } from '../../voice/dictate-button.tsx';
import { taskPath } from '../paths.ts';
import { useView } from '../views/view.ts';
import { ParsedChips, PresetFields } from './field-chips.tsx';
import { adjustRanges } from './text-ranges.ts';
import { useQuickAdd } from './use-quick-add.ts';

export function QuickAddDialog({ preset }: { preset: TaskPatch }): ReactNode {
  const { open, close } = useQuickAdd();
  const view = useView();
  return (
    <Dialog bare wide title={t('New task')} onClose={close}>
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
  const addTask = useAddTask();
  const projects = useProjects() ?? [];
  const [personal] = useMe().spaces;
  const preset = { spaceId: personal?.id ?? '', ...given };
  const input = useRef<HTMLTextAreaElement>(null);
  const { text, setText } = useQuickAdd();
  const [ignore, setIgnore] = useState<TextRange[]>([]);
  const [namedSpaceId, setNamedSpaceId] = useState<string>();

  const line: QuickAddInput = { text, ignore, spaceId: namedSpaceId ?? preset.spaceId, projectId: preset.projectId };
  const parsed = useParsed(line);
  const spans = parsed?.spans ?? [];

  // If the text names a team's project, assignees are looked up in that team.
  const named = findProject(projects, parsed?.project ?? null, preset);
  const projectSpaceId = named?.spaceId;
  useEffect(() => setNamedSpaceId(projectSpaceId), [projectSpaceId]);
  useEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(input.current.textLength, input.current.textLength);
  }, []);

  const adding = useAction(async (staysOpen: boolean) => {
    await addTask(line, preset);
    setText((input.current?.value ?? text).replace(text, ''));
    setIgnore([]);
    if (!staysOpen) onClose();
  });

  function type(typed: string): void {
    setIgnore(adjustRanges(ignore, text, typed));
    setText(typed);
  }

  function dictate(said: string): void {
    type(said.replace(/\.$/, ''));
    input.current?.focus();
  }

  function dismiss(dismissed: Span[]): void {
    setIgnore([...ignore, ...dismissed.map(({ start, end }) => ({ start, end }))]);
    input.current?.focus();
  }

  function submit(staysOpen: boolean): void {
    if (text.trim() && !adding.isPending) adding.run(staysOpen);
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
          {parsed && (
            <ParsedChips
              parsed={parsed}
              projectId={parsed.project ? named?.id : preset.projectId}
              spans={spans}
              onDismiss={dismiss}
            />
          )}
          <PresetFields preset={preset} typed={spans.map(({ field }) => field)} onChange={onPreset} />
        </div>
        <DuplicateHint task={{ title: parsed?.title ?? '' }} hrefOf={taskPath} onFollow={onClose} />
        <FormError error={adding.error} />
      </div>
      <div className="flex items-center justify-end gap-2 border-t px-4 py-3 sm:ps-5">
        <p className="grow text-xs text-muted max-sm:hidden">
          {text
            ? t('Shift+Enter adds it, and starts another')
            : t('Try “Pay rent every month on the 1st #Home @bills p1”')}
        </p>
        <DictateButton text={text} onChange={dictate} />
        <Button variant="ghost" onPress={onClose}>
          {t('Cancel')}
        </Button>
        <Button variant="primary" isDisabled={!text.trim()} isPending={adding.isPending} onPress={() => submit(false)}>
          {t('Add task')}
        </Button>
      </div>
    </>
  );
}

const sharedClasses =
  'col-start-1 row-start-1 min-w-0 text-base leading-7 whitespace-pre-wrap wrap-anywhere sm:text-[17px]';

interface HighlightedInputProps {
  ref: Ref<HTMLTextAreaElement>;
  text: string;
  highlights: readonly TextRange[];
  onChange(text: string): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** A real text field, over an invisible copy of its text that carries the highlights and sets its height. */
function HighlightedInput({ text, highlights, onChange, ...field }: HighlightedInputProps): ReactNode {
  return (
    <div className="grid">
      <div aria-hidden dir="auto" className={`${sharedClasses} text-transparent`}>
        {highlights.map(({ start, end }, index) => (
          <Fragment key={start}>
            {text.slice(highlights[index - 1]?.end ?? 0, start)}
            <mark className="rounded-sm bg-accent-soft text-transparent ring-1 ring-accent-soft">
              {text.slice(start, end)}
            </mark>
          </Fragment>
        ))}
        {`${text.slice(highlights.at(-1)?.end ?? 0)} `}
      </div>
      <textarea
        {...field}
        aria-label={t('Task')}
        dir="auto"
        rows={1}
        maxLength={limits.messageLength}
        enterKeyHint="done"
        placeholder={t('What needs doing?')}
        value={text}
        onChange={({ target }) => onChange(target.value.replaceAll('\n', ' '))}
        className={`${sharedClasses} resize-none overflow-hidden outline-none`}
      />
    </div>
  );
}
