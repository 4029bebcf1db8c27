import { convert } from 'html-to-text';
import { z } from 'zod';
import { msg } from '../../../../../core/src/i18n/message.ts';
import type { Priority } from '../../../../../core/src/tasks/values.ts';
import { DateParser } from '../date-parser.ts';
import { type Draft, type ParseResult, presentParts, type ReadContext } from '../draft.ts';
import { draftsOf, looseFlag, looseList, looseText } from '../files/json.ts';

const number = z.number().catch(0);
/** Go writes the year 1 for a time that is not set. */
const time = looseText.transform((text) => (text.startsWith('0001-') ? '' : text));
const related = looseList(z.object({ id: looseText }).transform(({ id }) => id));

const Project = z.object({
  title: z.string(),
  tasks: z.array(z.unknown()).nullish(),
  buckets: looseList(z.object({ id: looseText, title: looseText })),
  task_buckets: looseList(z.object({ task_id: looseText, bucket_id: looseText })),
  child_projects: looseList(z.unknown()),
});
type Project = z.infer<typeof Project>;

const Export = z.array(z.looseObject({ title: z.string(), is_archived: z.boolean() })).min(1);

const Task = z.object({
  id: looseText,
  title: z.string(),
  description: looseText,
  done: looseFlag,
  done_at: time,
  due_date: time,
  start_date: time,
  end_date: time,
  created: time,
  repeat_after: number,
  repeat_mode: number,
  priority: number,
  percent_done: number,
  bucket_id: looseText,
  labels: looseList(z.object({ title: looseText })),
  assignees: looseList(z.object({ name: looseText, username: looseText })),
  reminders: looseList(z.object({ relative_period: number, relative_to: looseText })),
  comments: looseList(z.object({ comment: looseText, created: time })),
  attachments: looseList(z.unknown()),
  related_tasks: z.object({ parenttask: related, blocked: related }).catch({ parenttask: [], blocked: [] }),
});
type Task = z.infer<typeof Task>;

const priorities: Priority[] = ['Medium', 'Low', 'Medium'];
const [monthly, fromCompletion] = [1, 2];
const periods = [
  ['YEARLY', 365],
  ['WEEKLY', 7],
  ['DAILY', 1],
] as const;

/** Texts are HTML since version 0.22, and were Markdown before. */
function toText(text: string): string {
  if (!/^<\w/.test(text)) return text;
  const withTicks = text.replaceAll(/<li [^<>]*>/g, (tag) =>
    tag.includes('data-checked') ? `<li>[${tag.includes('data-checked="true"') ? 'x' : ' '}] ` : tag,
  );
  const selectors = [
    { selector: 'ul', options: { itemPrefix: '- ' } },
    ...['h1', 'h2', 'h3', 'h4'].map((selector) => ({ selector, options: { uppercase: false } })),
  ];
  return convert(withTicks, { wordwrap: false, limits: { maxDepth: 50 }, selectors }).replaceAll(
    /(- \[[ x]\])\s+/g,
    '$1 ',
  );
}

function repeatOf({ repeat_after: seconds, repeat_mode: mode }: Task): string | undefined {
  if (mode === monthly) return 'FREQ=MONTHLY';
  const days = seconds / 86_400;
  const [frequency, length] = periods.find(([, each]) => days > 0 && days % each === 0) ?? [];
  return length && `FREQ=${frequency}${days > length ? `;INTERVAL=${days / length}` : ''}`;
}

function withChildren(documents: readonly unknown[]): Project[] {
  const projects = documents.flatMap((each) => Project.safeParse(each).data ?? []);
  return projects.flatMap((project) => [project, ...withChildren(project.child_projects)]);
}

function* draftsIn(projects: readonly Project[], dates: DateParser): Generator<Draft> {
  let firstRow = 1;
  for (const project of projects) {
    const buckets = new Map(project.buckets.map(({ id, title }) => [id, title]));
    const bucketIds = new Map(project.task_buckets.map((link) => [link.task_id, link.bucket_id]));
    const toDraft = (task: Task, row: number): Draft => {
      const repeat = repeatOf(task);
      const reminder = task.reminders.find((each) => each.relative_to === 'due_date' && each.relative_period <= 0);
      const [assignee, ...otherAssignees] = task.assignees;
      const openStatus = task.percent_done > 0 ? 'InProgress' : 'Pending';
      return {
        row,
        title: task.title,
        identity: task.id,
        refs: [task.id],
        parent: task.related_tasks.parenttask[0],
        blockers: task.related_tasks.blocked,
        description: toText(task.description),
        status: task.done ? 'Completed' : openStatus,
        priority: priorities[task.priority] ?? 'High',
        start: dates.due(task.start_date, row),
        due: dates.due(task.due_date || task.end_date, row),
        repeat,
        repeatAfterCompletion: repeat !== undefined && task.repeat_mode === fromCompletion,
        remindBefore: reminder && Math.round(Math.abs(reminder.relative_period) / 60),
        project: project.title,
        section: buckets.size > 1 ? buckets.get(bucketIds.get(task.id) ?? task.bucket_id) : undefined,
        labels: task.labels.map(({ title }) => title),
        assigneeId: assignee?.name || assignee?.username,
        ...dates.history(task.created, task.done_at, row),
        comments: task.comments.map((each) => ({
          text: toText(each.comment),
          createdAt: dates.instant(each.created, row),
        })),
        lost: presentParts([
          [msg('a repeat that is not in whole days'), task.repeat_after > 0 && !repeat],
          [msg('the end date'), task.due_date && task.end_date],
          [msg('other reminders than one before the due date'), task.reminders.length > (reminder ? 1 : 0)],
          [msg('assignees after the first'), otherAssignees],
          [msg('attached files'), task.attachments],
        ]),
      };
    };
    yield* draftsOf(project.tasks ?? [], Task, toDraft, firstRow);
    firstRow += project.tasks?.length ?? 0;
  }
}

/** The `data.json` of Vikunja's export. */
export function readVikunja(document: unknown, context: ReadContext): ParseResult | undefined {
  const projects = Array.isArray(document) && Export.safeParse(document.slice(0, 1)).success && withChildren(document);
  return projects ? { format: 'vikunja-json', drafts: draftsIn(projects, new DateParser(context)) } : undefined;
}
