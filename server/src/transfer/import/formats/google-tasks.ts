import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext, skipped } from '../draft.ts';
import { draftsOf, looseFlag, looseList, looseText } from '../files/json.ts';
import { quoted } from '../warnings.ts';

const Recurrence = z.object({
  id: looseText,
  title: looseText,
  stopped: looseFlag,
  schedule: z.looseObject({ interval: z.record(z.string(), z.unknown()), time_zone: looseText }),
});
type Recurrence = z.infer<typeof Recurrence>;

const List = z.object({
  title: looseText,
  items: z.array(z.unknown()).catch([]),
  recurrences: looseList(Recurrence),
});
type List = z.infer<typeof List>;

const Takeout = z.union([
  z.object({ kind: z.literal('tasks#taskLists'), items: looseList(List) }).transform(({ items }) => items),
  List.extend({ kind: z.literal('tasks#tasks') }).transform((list) => [list]),
]);

const Task = z.object({
  id: looseText,
  title: looseText,
  notes: looseText,
  status: looseText,
  due: looseText,
  scheduled_time: looseList(z.object({ start: looseText, current: looseFlag })),
  created: looseText,
  completed: looseText,
  parent: looseText,
  position: looseText,
  starred: looseFlag,
  deleted: looseFlag,
  task_recurrence_id: looseText,
  links: looseList(z.object({ link: z.string() })),
});
type Task = z.infer<typeof Task>;

function ruleFor({ schedule: { interval } }: Recurrence): string | undefined {
  const frequency = ['daily', 'weekly', 'monthly', 'yearly'].find((name) => name in interval);
  const every = Number(interval.interval_multiplier);
  const days = JSON.stringify(interval.weekly ?? '').match(/(?<=")(MO|TU|WE|TH|FR|SA|SU)(?=[A-Z]*DAY")/g);
  const parts = [`FREQ=${frequency?.toUpperCase()}`, every > 1 && `INTERVAL=${every}`, days && `BYDAY=${days}`];
  return frequency && parts.filter(Boolean).join(';');
}

/** `due` looks like an instant and stands for a day. Newer files have a true instant, which is midnight for a day. */
function dueOf(task: Task, row: number, dates: DateParser, timeZone: string): string | undefined {
  if (task.due) return dates.day(task.due, row);
  const scheduled = task.scheduled_time.find(({ current }) => current) ?? task.scheduled_time[0];
  const start = dates.instant(scheduled?.start ?? '', row);
  if (!start) return undefined;
  const local = Temporal.Instant.from(start).toZonedDateTimeISO(timeZone);
  return local.equals(local.startOfDay()) ? local.toPlainDate().toString() : start;
}

function readList(list: List, firstRow: number, dates: DateParser, context: ReadContext): Draft[] {
  const recurrences = new Map(list.recurrences.map((recurrence) => [recurrence.id, recurrence]));
  const latestOpen = new Map<Recurrence, Draft>();

  function toDraft(task: Task, row: number): Draft {
    if (task.deleted) return skipped(row, msg('It was deleted.'));
    const recurrence = recurrences.get(task.task_recurrence_id);
    const timeZone = dates.zone(recurrence?.schedule.time_zone) ?? context.timeZone;
    const draft: Draft = {
      row,
      title: task.title,
      identity: task.id,
      refs: [task.id],
      parent: task.parent,
      position: task.position || undefined,
      description: [task.notes, ...task.links.map(({ link }) => link)].filter(Boolean).join('\n\n'),
      status: task.status === 'completed' ? 'Completed' : 'Pending',
      priority: task.starred ? 'High' : undefined,
      due: dueOf(task, row, dates, timeZone),
      timeZone,
      project: list.title,
      ...dates.history(task.created, task.completed, row),
      lost: presentParts([[msg('the repeat'), task.task_recurrence_id && !recurrence]]),
    };
    const isLatest = recurrence && (draft.due ?? '') >= (latestOpen.get(recurrence)?.due ?? '');
    if (isLatest && draft.status === 'Pending') latestOpen.set(recurrence, draft);
    return draft;
  }

  const drafts = [...draftsOf(list.items, Task, toDraft, firstRow)];
  for (const recurrence of list.recurrences.filter(({ stopped }) => !stopped)) {
    const draft = latestOpen.get(recurrence);
    if (draft) draft.repeat = ruleFor(recurrence);
    if (!draft?.repeat)
      context.warn(msg('Not kept: the repeat of {text}.', { text: quoted(recurrence.title) }), draft?.row);
    else if (Object.keys(recurrence.schedule).some((key) => key.startsWith('end')))
      draft.lost?.push(msg("the repeat's end"));
  }
  return drafts;
}

export function readGoogleTasks(document: unknown, context: ReadContext): ParseResult | undefined {
  const lists = Takeout.safeParse(document).data;
  if (!lists) return undefined;
  const dates = new DateParser(context);
  let nextRow = 1;
  const drafts = lists.values().flatMap((list) => {
    nextRow += list.items.length;
    return readList(list, nextRow - list.items.length, dates, context);
  });
  return { format: 'google-tasks-json', drafts };
}
