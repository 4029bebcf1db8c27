import {
  CalendarDays,
  CalendarOff,
  Check,
  Contrast,
  Copy,
  Flag,
  ListChecks,
  RotateCcw,
  SkipForward,
  Trash2,
} from 'lucide-react';
import type { ReactNode } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useCan } from '../../../data/me.ts';
import { useTaskActions } from '../../../data/tasks/actions.ts';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { useTask } from '../../../data/tasks/lists.ts';
import * as outcomes from '../../../data/tasks/outcomes.ts';
import { t } from '../../../ui/i18n.ts';
import { type Command, useCommands } from '../../commands/registry.tsx';
import { priorityName } from '../format.ts';
import { useOpenTask } from '../open-task.ts';
import { priorities } from '../task-options.tsx';
import { BulkBar } from './bulk-bar.tsx';
import { type Columns, SelectionContext, useSelection } from './selection.ts';

/** Gives the tasks inside it a cursor, a selection, and the shortcuts that act on them. */
export function SelectionScope({ columns, children }: { columns: Columns; children: ReactNode }): ReactNode {
  const selection = useSelection(columns);
  const { current, selected, isSelecting, move, toggle, selectAll, clear } = selection;
  const { openId, close } = useOpenTask();
  const { task: opened } = useTask(openId);
  const single = openId ? opened : current;
  const editing = useEditCommands(selected.length > 0 || !single ? selected : [single]);

  const group = 'Tasks';
  const selecting: Command[] = [
    { title: t('Select the task'), group, keys: 'x', hideInPalette: true, run: current && (() => toggle(current)) },
    { title: t('Extend the selection'), group, keys: 'Shift+ArrowDown' },
    { title: t('Select all'), group, icon: ListChecks, keys: '$mod+a', run: openId ? undefined : selectAll },
  ];
  const leave = isSelecting ? clear : close;
  useCommands([
    { title: t('Next task'), group, keys: 'j', hideInPalette: true, run: () => move(1) },
    { title: t('Previous task'), group, keys: 'k', hideInPalette: true, run: () => move(-1) },
    { title: t('Open the task'), group, keys: 'Enter' },
    {
      title: t('Clear the selection, or close the task'),
      group,
      keys: 'Escape',
      hideInPalette: true,
      run: isSelecting || openId ? leave : undefined,
    },
    ...(useCan('tasks:write') ? [...selecting, ...editing] : []),
  ]);

  return (
    <SelectionContext value={selection}>
      {children}
      {isSelecting && <BulkBar tasks={selected} onClear={clear} />}
    </SelectionContext>
  );
}

/** Commands that edit these tasks. With no tasks, they are only listed on the shortcut sheet. */
function useEditCommands(tasks: readonly Task[]): Command[] {
  const edits = useTaskEdits();
  const { skip, duplicate } = useTaskActions();
  const dates = useDates();
  if (!tasks.every(({ can }) => can.edit)) return [];
  const mayDelete = tasks.every(({ can }) => can.delete);

  function rescheduleBy(days: number): void {
    edits.update(tasks, { dueDay: dates.today.add({ days }).toString() }, outcomes.rescheduled);
  }

  const [only] = tasks.length === 1 ? tasks : [];
  const forTrashed = [{ title: t('Restore'), icon: RotateCcw, keys: 'r', run: () => edits.restore(tasks) }];
  const forLive = [
    { title: t('Complete or reopen'), icon: Check, keys: 'e', run: () => edits.toggle(tasks) },
    {
      title: t('Start working on it'),
      icon: Contrast,
      keys: 's',
      run: () => edits.update(tasks, { status: 'InProgress' }, outcomes.started),
    },
    { title: t('Due today'), icon: CalendarDays, keys: 't', run: () => rescheduleBy(0) },
    { title: t('Due tomorrow'), icon: CalendarDays, keys: 'Shift+t', run: () => rescheduleBy(1) },
    { title: t('Due in a week'), icon: CalendarDays, keys: 'w', run: () => rescheduleBy(7) },
    { title: t('Remove the date'), icon: CalendarOff, run: () => edits.update(tasks, { due: null, repeat: null }) },
    ...Object.values(priorities).map(({ id: priority }, index) => ({
      title: priorityName(priority),
      icon: Flag,
      keys: String(index + 1),
      run: () => edits.update(tasks, { priority }, outcomes.setToPriority(priority)),
    })),
    ...(only?.repeat ? [{ title: t('Skip this date'), icon: SkipForward, run: () => skip(only) }] : []),
    ...(only ? [{ title: t('Duplicate'), icon: Copy, run: () => duplicate(only) }] : []),
    ...(mayDelete
      ? [{ title: t('Move to the trash'), icon: Trash2, keys: '$mod+Backspace', run: () => edits.remove(tasks) }]
      : []),
  ];
  const isTrashed = tasks.some(({ deletedAt }) => deletedAt);
  if (isTrashed && !mayDelete) return [];
  return (isTrashed ? forTrashed : forLive).map((command) => ({
    ...command,
    group: 'Selected task',
    run: tasks.length > 0 ? command.run : undefined,
  }));
}
