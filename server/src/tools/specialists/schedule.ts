import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf, isDay } from '../../../../core/src/dates/days.ts';
import { prioritiesByRank } from '../../../../core/src/tasks/query.ts';

export const defaultEstimate = 30;
const soonDays = 3;

/** Days are counted from today, which is 0. */
export interface Calendar {
  today: Temporal.PlainDate;
  timeZone: string;
  /** The minutes of work that each day has. */
  capacity: readonly number[];
  /** How many of those days the plan covers. The rest take what does not fit. */
  planDays: number;
}

export interface Slot {
  task: Task;
  minutes: number;
  dueDay: number;
  /** Undefined if no day has room, or if it waits for a task that has no day. */
  day?: number;
  isWaiting: boolean;
  /** The more urgent task that brought it forward. */
  unblocks?: Task;
}

function dayNumber(date: string, { today, timeZone }: Calendar): number {
  return today.until(dayOf(date, timeZone)).days;
}

function isAppointment({ task, dueDay }: Slot): boolean {
  return task.due !== null && !isDay(task.due) && dueDay >= 0;
}

function urgency({ task, dueDay }: Slot, calendar: Calendar): number[] {
  const priority = prioritiesByRank.indexOf(task.priority);
  if (dueDay < calendar.planDays) return [0, Math.max(dueDay, 0), priority, dueDay];
  if (task.status === 'InProgress') return [1, priority, dueDay];
  const hasStarted = task.start !== null && dayNumber(task.start, calendar) <= 0;
  const isPressing = hasStarted || task.priority === 'High' || dueDay < calendar.planDays + soonDays;
  return isPressing ? [2, dueDay, priority] : [3, priority, dueDay];
}

/** The most urgent first, except that each task follows those that it waits for. */
function inOrder(slots: readonly Slot[], calendar: Calendar): Slot[] {
  const ranked = slots.map((slot) => ({ slot, key: [...urgency(slot, calendar), slot.task.id] }));
  ranked.sort((a, b) => a.key.map((part, index) => part - (b.key[index] ?? 0)).find(Boolean) ?? 0);
  const unvisited = new Map(slots.map((slot) => [slot.task.id, slot]));
  function visit(id: number, unblocks?: Task): Slot[] {
    const slot = unvisited.get(id);
    if (!slot) return [];
    unvisited.delete(id);
    return [...slot.task.blockedBy.flatMap((blocker) => visit(blocker, slot.task)), { ...slot, unblocks }];
  }
  return ranked.flatMap(({ slot }) => visit(slot.task.id));
}

/** Gives each task the first day with room for it. `openBlockers` are the ids of unfinished tasks that any waits for. */
export function schedule(tasks: readonly Task[], openBlockers: ReadonlySet<number>, calendar: Calendar): Slot[] {
  const slots = inOrder(
    tasks.map((task) => ({
      task,
      minutes: task.estimate ?? defaultEstimate,
      dueDay: task.due ? dayNumber(task.due, calendar) : Number.MAX_SAFE_INTEGER,
      isWaiting: false,
    })),
    calendar,
  );
  const free = [...calendar.capacity];
  const days = new Map<number, number>();
  function place(slot: Slot, day: number): void {
    slot.day = day;
    days.set(slot.task.id, day);
    free[day] = (free[day] ?? 0) - slot.minutes;
  }

  // A task with a time of day keeps its day, however full that is.
  for (const slot of slots) {
    if (isAppointment(slot) && slot.dueDay < calendar.planDays && !slot.task.blocked) place(slot, slot.dueDay);
  }
  for (const slot of slots.filter(({ day }) => day === undefined)) {
    const { task, minutes, dueDay } = slot;
    const earliest = Math.max(
      task.start ? dayNumber(task.start, calendar) : 0,
      task.repeat || (isAppointment(slot) && !task.estimate) ? dueDay : 0,
      ...task.blockedBy.filter((id) => openBlockers.has(id)).map((id) => days.get(id) ?? Infinity),
    );
    slot.isWaiting = earliest === Infinity;
    const day = free.findIndex((left, index) => index >= earliest && left >= minutes);
    if (day >= 0) place(slot, day);
  }
  return slots;
}
