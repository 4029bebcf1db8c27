import { CalendarDays, CalendarOff, Check, Contrast, Flag, RotateCcw, Trash2 } from 'lucide-react';
import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import type { Command } from '../../commands/command.ts';
import { useTaskEdits } from '../data/edits.ts';
import { useDates } from '../dates.ts';
import { priorities } from '../looks.tsx';

/** What the keyboard and the palette can do to these tasks. With none, they are only lines on the shortcut sheet. */
export function useEditCommands(tasks: readonly Task[]): Command[] {
  const edits = useTaskEdits();
  const dates = useDates();
  if (!tasks.every(({ can }) => can.edit)) return [];
  const mayDelete = tasks.every(({ can }) => can.delete);

  function rescheduleBy(days: number): void {
    edits.update(tasks, { dueDay: dates.today.add({ days }).toString() }, 'rescheduled');
  }

  const forTrashed = [{ title: 'Restore', icon: RotateCcw, keys: 'r', run: () => edits.restore(tasks) }];
  const forLive = [
    { title: 'Complete or reopen', icon: Check, keys: 'e', run: () => edits.toggle(tasks) },
    {
      title: 'Start working on it',
      icon: Contrast,
      keys: 's',
      run: () => edits.update(tasks, { status: 'InProgress' }, 'started'),
    },
    { title: 'Due today', icon: CalendarDays, keys: 't', run: () => rescheduleBy(0) },
    { title: 'Due tomorrow', icon: CalendarDays, keys: 'Shift+t', run: () => rescheduleBy(1) },
    { title: 'Due in a week', icon: CalendarDays, keys: 'w', run: () => rescheduleBy(7) },
    { title: 'Remove the date', icon: CalendarOff, run: () => edits.update(tasks, { due: null, repeat: null }) },
    ...Object.values(priorities).map(({ id: priority }, index) => ({
      title: `${priority} priority`,
      icon: Flag,
      keys: String(index + 1),
      run: () => edits.update(tasks, { priority }, `set to ${priority.toLowerCase()} priority`),
    })),
    ...(mayDelete
      ? [{ title: 'Move to the trash', icon: Trash2, keys: '$mod+Backspace', run: () => edits.remove(tasks) }]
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
