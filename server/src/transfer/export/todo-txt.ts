import { dayOf } from '../../../../core/src/dates/days.ts';
import { oneLine } from '../../notifications/format.ts';
import type { ExportedTask } from '../../tasks/service.ts';
import type { Pages, WriteContext, Writer } from './writer.ts';

const letters = { High: 'A', Medium: undefined, Low: 'C' };

function asWord(name: string): string {
  return name.replaceAll(/\s+/g, '_');
}

/** `rec:` can say only every so many days, weeks, months or years, and every working day. */
function recOf({ repeat, repeatAfterCompletion }: ExportedTask): string | undefined {
  const strict = repeatAfterCompletion ? '' : '+';
  if (repeat === 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR') return `rec:${strict}1b`;
  const [, unit, interval = 1] =
    /^FREQ=([DWMY])[A-Z]+(?:;INTERVAL=(\d+))?(?:(?<=WEEKLY.*);BYDAY=\w\w|;BYMONTHDAY=\d+)?$/.exec(repeat ?? '') ?? [];
  return unit && `rec:${strict}${interval}${unit.toLowerCase()}`;
}

function toLine(task: ExportedTask, timeZone: string): string {
  const letter = letters[task.priority];
  const isDone = task.status === 'Completed';
  return [
    isDone ? `x ${dayOf(task.completedAt ?? task.updatedAt, timeZone)}` : letter && `(${letter})`,
    dayOf(task.createdAt, timeZone),
    oneLine(task.title),
    task.project && `+${asWord(task.project)}`,
    ...task.labels.map((label) => `@${asWord(label)}`),
    task.start && `t:${dayOf(task.start, timeZone)}`,
    task.due && `due:${dayOf(task.due, timeZone)}`,
    recOf(task),
    isDone && letter && `pri:${letter}`,
  ]
    .filter(Boolean)
    .join(' ');
}

async function* write(pages: Pages, { timeZone }: WriteContext): AsyncGenerator<string> {
  for await (const page of pages) yield page.map((task) => `${toLine(task, timeZone)}\n`).join('');
}

export const todoTxt: Writer = { mediaType: 'text/plain', extension: 'todo.txt', write };
