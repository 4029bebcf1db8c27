import { CalendarDays, Check, Flag, Hash, RotateCcw, Tag, Trash2, UserRound, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Toolbar } from 'react-aria-components';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useMe } from '../../../data/me.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { IconButton } from '../../../ui/button.tsx';
import { t } from '../../../ui/i18n.ts';
import { AssigneePicker, LabelPicker, PriorityPicker } from '../fields/choice-pickers.tsx';
import { ProjectPicker } from '../fields/project-picker.tsx';
import { DuePicker } from '../fields/schedule-pickers.tsx';

export function BulkBar({ tasks, onClear }: { tasks: readonly Task[]; onClear(): void }): ReactNode {
  const { restore } = useTaskEdits();
  const [first] = tasks;
  return (
    <Toolbar
      aria-label={t('Selected tasks')}
      className="peer absolute inset-x-2 bottom-4 z-10 mx-auto flex w-fit animate-appear items-center rounded-xl border bg-raised p-1.5 shadow-overlay @md:gap-0.5"
    >
      <span role="status" className="px-2 text-[13px] font-medium whitespace-nowrap tabular-nums">
        {t('{count, plural, one {# selected} other {# selected}}', { count: tasks.length })}
      </span>
      {first && !first.deletedAt && <EditButtons tasks={tasks} first={first} onDone={onClear} />}
      {first?.deletedAt && tasks.every(({ can }) => can.delete) && (
        <IconButton icon={RotateCcw} label={t('Restore')} keys="r" onPress={() => restore(tasks)} />
      )}
      <IconButton icon={X} label={t('Clear the selection')} keys="Escape" onPress={onClear} />
    </Toolbar>
  );
}

function EditButtons({ tasks, first, onDone }: { tasks: readonly Task[]; first: Task; onDone(): void }): ReactNode {
  const { spaces } = useMe();
  const { update, toggle, remove } = useTaskEdits();
  const dates = useDates();
  const mayDelete = tasks.every(({ can }) => can.delete);
  const sharedSpace = spaces.find(({ id }) => tasks.every(({ spaceId }) => spaceId === id));
  const sharedLabels = first.labels.filter((label) => tasks.every(({ labels }) => labels.includes(label)));

  /** Choosing a day without a time keeps each task's own time. */
  function reschedule(due: string | null): void {
    const keepsTimes = due !== null && !dates.timeOf(due);
    update(tasks, keepsTimes ? { dueDay: due } : { due, ...(!due && { repeat: null }) }, outcomes.rescheduled);
  }

  function complete(): void {
    toggle(tasks);
    onDone();
  }

  return (
    <>
      <IconButton icon={Check} label={t('Complete or reopen')} keys="e" onPress={complete} />
      <DuePicker due={null} isClearable onChange={reschedule}>
        <IconButton icon={CalendarDays} label={t('Reschedule')} />
      </DuePicker>
      <PriorityPicker onChange={(priority) => update(tasks, { priority })}>
        <IconButton icon={Flag} label={t('Set priority')} />
      </PriorityPicker>
      {(mayDelete || sharedSpace) && (
        <ProjectPicker
          onlySpaceId={mayDelete ? undefined : sharedSpace?.id}
          onChange={(place) => update(tasks, place, outcomes.moved)}
        >
          <IconButton icon={Hash} label={t('Move to')} />
        </ProjectPicker>
      )}
      <LabelPicker labels={sharedLabels} onChange={(change) => update(tasks, change)}>
        <IconButton icon={Tag} label={t('Set labels')} />
      </LabelPicker>
      {sharedSpace?.kind === 'organization' && (
        <AssigneePicker spaceId={sharedSpace.id} onChange={(assigneeId) => update(tasks, { assigneeId })}>
          <IconButton icon={UserRound} label={t('Assign')} />
        </AssigneePicker>
      )}
      {mayDelete && (
        <IconButton icon={Trash2} label={t('Move to the trash')} keys="$mod+Backspace" onPress={() => remove(tasks)} />
      )}
    </>
  );
}
