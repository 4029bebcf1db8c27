import { addDays, daysBetween, isDay } from '../../../../core/src/dates/days.ts';
import type { TaskRecord } from '../../../../core/src/tasks/fields.ts';
import { alarmsOf, instantProperty } from '../../transfer/export/calendar.ts';
import { type Block, lineOf, nameOf, replace, toBlock } from './blocks.ts';
import type { TodoDocument } from './document.ts';

/** Apple's alarms for a place have a made-up time in this year. */
const placeholderYear = '1976';

function instantOf(alarm: Block): string | undefined {
  const [, y, m, d, h, min, s] = /:(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/.exec(lineOf(alarm, 'TRIGGER') ?? '') ?? [];
  return y === placeholderYear ? undefined : (new Date(`${y}-${m}-${d}T${h}:${min}:${s}Z`).toJSON() ?? undefined);
}

/** Keeps an alarm that has a time of its own as far from the due date as it was. */
function shift(alarm: Block, from: string, to: string, timeZone: string): void {
  const instant = instantOf(alarm);
  if (!instant) return;
  const shifted =
    isDay(from) || isDay(to)
      ? addDays(instant, daysBetween(from, to, timeZone), timeZone)
      : new Date(Date.parse(instant) + Date.parse(to) - Date.parse(from)).toISOString();
  if (/^\d{4}-/.test(shifted)) replace(alarm, ['TRIGGER'], instantProperty('trigger', shifted));
}

/** Brings the alarm that is the task's reminder up to date, and keeps the others. */
export function updateAlarms(todo: Block, task: TaskRecord, sent: TodoDocument | undefined): void {
  const { start = null, due = null, remindBefore = null } = sent?.values ?? {};
  const alarms = todo.children.filter((child) => child.name === 'VALARM');
  if (due && task.due && due !== task.due) for (const alarm of alarms) shift(alarm, due, task.due, task.timeZone);

  const reminder = alarms[sent?.reminderIndex ?? -1];
  const [wanted] = alarmsOf(task, 'END').map(toBlock);
  if (!reminder || !wanted) {
    todo.children = [...todo.children.filter((child) => child !== reminder), ...(wanted ? [wanted] : [])];
    return;
  }
  const isSameKindOfDue = isDay(due ?? '') === isDay(task.due ?? '');
  const hasFollowed = instantOf(reminder) ? isSameKindOfDue : due === task.due && start === task.start;
  if (remindBefore === task.remindBefore && hasFollowed) return;
  const isTrigger = (line: string): boolean => nameOf(line) === 'TRIGGER';
  reminder.lines = [...reminder.lines.filter((line) => !isTrigger(line)), ...wanted.lines.filter(isTrigger)];
}
