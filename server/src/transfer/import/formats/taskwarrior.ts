import { z } from 'zod';
import { nextDue, startRepeat } from '../../../../../core/src/dates/repeat.ts';
import { msg } from '../../../../../core/src/i18n/message.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext, skipped } from '../draft.ts';
import { draftsOf, looseList, looseText } from '../files/json.ts';
import { parsePriority } from '../keywords.ts';
import { quoted } from '../warnings.ts';

/** Older versions write a list as one text with commas. */
const names = z.union([z.string().transform((text) => text.split(',')), looseList(z.string())]).catch([]);

const Task = z.looseObject({
  description: z.string(),
  uuid: looseText,
  status: looseText,
  project: looseText,
  priority: looseText,
  entry: looseText,
  start: looseText,
  end: looseText,
  due: looseText,
  recur: looseText,
  parent: looseText,
  scheduled: looseText,
  wait: looseText,
  depends: names,
  tags: names,
  annotations: looseList(z.object({ entry: looseText, description: looseText })),
});
type Task = z.infer<typeof Task>;

const Instance = Task.pick({ uuid: true, parent: true, due: true, status: true });
const knownFields = new Set([...Object.keys(Task.shape), 'id', 'modified', 'urgency', 'mask', 'imask', 'rtype']);

const periods: [RegExp, string, number][] = [
  [/^(d|days?|daily)$/, 'DAILY', 1],
  [/^(w|wks?|weeks?|weekly|sennight)$/, 'WEEKLY', 1],
  [/^(biweekly|fortnight)$/, 'WEEKLY', 2],
  [/^(m|mos?|mths?|months?|monthly)$/, 'MONTHLY', 1],
  [/^bimonthly$/, 'MONTHLY', 2],
  [/^(q|qtrs?|quarters?|quarterly)$/, 'MONTHLY', 3],
  [/^semiannual$/, 'MONTHLY', 6],
  [/^(y|yrs?|years?|yearly|annual)$/, 'YEARLY', 1],
  [/^(biannual|biyearly)$/, 'YEARLY', 2],
];

/** `weekly`, `3d`, `2 weeks` or `P1M`. */
function ruleFor(recur: string): string | undefined {
  if (recur === 'weekdays') return 'FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR';
  const [, count, unit = ''] = /^p?(\d{0,3}) ?([a-z]+)$/.exec(recur.toLowerCase()) ?? [];
  const [, frequency, length = 1] = periods.find(([words]) => words.test(unit)) ?? [];
  const interval = (Number(count) || 1) * length;
  return frequency && `FREQ=${frequency}${interval > 1 ? `;INTERVAL=${interval}` : ''}`;
}

function statusOf({ status, start }: Task): Draft['status'] {
  if (status === 'completed') return 'Completed';
  return start ? 'InProgress' : 'Pending';
}

/** The series from its first date after the instances that Taskwarrior has made, which are tasks of their own. */
function seriesAfter(last: string, rule: string, first: string, { timeZone }: ReadContext): Partial<Draft> {
  try {
    const now = Temporal.Instant.from(last);
    const { repeat } = startRepeat({ rule, due: first, timeZone, afterCompletion: false, now });
    return { due: nextDue(repeat, last, now)?.due ?? first, repeatStart: repeat.start };
  } catch {
    return {};
  }
}

export function readTaskwarrior(document: unknown, context: ReadContext): ParseResult | undefined {
  const records: unknown[] = [document].flat();
  const isTask = (record: unknown): boolean => {
    const task = Task.safeParse(record).data;
    return !!task && !('title' in task) && !!(task.uuid || task.entry || task.status);
  };
  if (!records.slice(0, 100).some(isTask)) return undefined;
  const dates = new DateParser(context);
  const templates = new Set<string>();
  const lastInstances = new Map<string, z.infer<typeof Instance>>();
  for (const record of records) {
    const task = Instance.safeParse(record).data;
    if (task?.status === 'recurring') templates.add(task.uuid);
    if (task?.parent && task.due > (lastInstances.get(task.parent)?.due ?? '')) lastInstances.set(task.parent, task);
  }

  /** One task carries on each series: its template, or without that its last instance. */
  function continuesSeries({ parent, uuid, status }: Task): boolean {
    if (status === 'completed') return false;
    return !parent || (!templates.has(parent) && lastInstances.get(parent)?.uuid === uuid);
  }

  const drafts = draftsOf(records, Task, (task, row) => {
    if (task.status === 'deleted') return skipped(row, msg('It was deleted.'));
    const rule = ruleFor(task.recur);
    const last = dates.instant(lastInstances.get(task.uuid)?.due ?? '', row);
    const due = dates.due(task.due, row);
    const otherFields = Object.keys(task).filter((field) => !knownFields.has(field));
    return {
      row,
      title: task.description,
      identity: task.uuid,
      refs: [task.uuid],
      blockers: task.depends,
      start: dates.due(task.scheduled || task.wait, row),
      status: statusOf(task),
      priority: parsePriority(task.priority),
      due,
      ...(last && rule ? seriesAfter(last, rule, due ?? last, context) : {}),
      repeat: continuesSeries(task) ? rule : undefined,
      project: task.project,
      labels: task.tags,
      ...dates.history(task.entry, task.end, row),
      comments: task.annotations.map((note) => ({ text: note.description, createdAt: dates.instant(note.entry, row) })),
      lost: [
        ...otherFields.map((field) => msg('the field {text}', { text: quoted(field) })),
        ...presentParts([
          [msg('the repeat {text}', { text: quoted(task.recur) }), task.recur && !rule],
          [msg('the field "wait"'), task.scheduled && task.wait],
        ]),
      ],
    };
  });
  return { format: 'taskwarrior-json', drafts };
}
