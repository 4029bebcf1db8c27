import { type RefCallback, useCallback, useLayoutEffect, useRef, useState } from 'react';
import type { Task } from '../../../../../core/src/api/schemas/tasks.ts';
import { useDates } from '../../../data/dates.ts';
import { useSync } from '../../../data/sync/provider.tsx';
import { useTaskEdits } from '../../../data/tasks/edits.ts';
import { useDrag } from '../../../ui/drag/use-drag.ts';
import { t } from '../../../ui/i18n.ts';
import { useCommands } from '../../commands/registry.tsx';
import { dayAt, describeSchedule, type Part, type Schedule, shift } from './schedule.ts';

interface Reschedule {
  dragRoot: RefCallback<HTMLElement>;
  /** The task whose bar is being dragged, with the dates that it would get. */
  dragged: Task | undefined;
  /** These two keep their identity, so that rows need not render again. */
  onShift(task: Task, part: Part, days: number): void;
  onSchedule(task: Task, day: number): void;
}

/** `dayUnder` takes a position in the window. */
export function useReschedule(dayUnder: (x: number) => number): Reschedule {
  const { copy } = useSync();
  const dates = useDates();
  const { update } = useTaskEdits();
  const [dragged, setDragged] = useState<Task>();
  const latest = useRef({ dates, update, dayUnder });
  useLayoutEffect(() => {
    latest.current = { dates, update, dayUnder };
  });

  const save = useCallback(async (task: Task, schedule: Schedule): Promise<void> => {
    const { dates, update } = latest.current;
    const changed = (['start', 'due'] as const).filter((field) => schedule[field] !== task[field]);
    if (changed.length === 0) return;
    const patch = Object.fromEntries(changed.map((field) => [field, schedule[field]]));
    await update([task], patch, () => t('Task rescheduled: {dates}', { dates: describeSchedule(schedule, dates) }));
  }, []);

  const onShift = useCallback<Reschedule['onShift']>(
    (task, part, days) => {
      const { dates } = latest.current;
      const today = { start: null, due: dates.today.toString() };
      void save(task, task.start || task.due ? shift(task, part, days, dates) : today);
    },
    [save],
  );

  const dragRoot = useDrag((source, from) => {
    const [part, id] = String(source.dataset.drag).split(':') as [Part, string];
    const origin = dayUnder(from.x);
    let days: number | undefined;
    const moved = (task: Task): Task => ({ ...task, ...shift(task, part, days ?? 0, dates) });
    return {
      move({ x }) {
        const task = copy.task(Number(id));
        const distance = Math.round(latest.current.dayUnder(x) - origin);
        if (distance === days) return;
        days = distance;
        setDragged(task && moved(task));
      },
      async end(isDropped) {
        const task = copy.task(Number(id));
        if (isDropped && task) await save(task, moved(task));
        setDragged(undefined);
      },
    };
  });

  const group = 'Selected task';
  useCommands([
    { title: t('Move the bar by a day'), group, keys: 'ArrowRight' },
    { title: t('Move its due date'), group, keys: 'Shift+ArrowRight' },
    { title: t('Move its start'), group, keys: 'Alt+Shift+ArrowRight' },
  ]);

  return {
    dragRoot,
    dragged,
    onShift,
    onSchedule: useCallback((task, day) => void save(task, { start: null, due: dayAt(day) }), [save]),
  };
}
