import type { Summary } from '../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../core/src/dates/days.ts';
import { describeRepeat } from '../../../core/src/dates/describe-repeat.ts';
import type { ParseContext } from '../../../core/src/dates/parse/schedule.ts';
import { escapeMarkdown } from '../lib/text.ts';
import type { BatchResult, ModelTask } from '../tools/present.ts';
import type { Filter } from './intent.ts';
import type { Answer } from './script.ts';

const nearDays: Record<number, string> = { [-1]: 'yesterday', 0: 'today', 1: 'tomorrow' };
const weekdays = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];
const months = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const statusWords = { Open: 'open', Pending: 'pending', InProgress: 'in-progress', Completed: 'completed' };
const viewWords = { today: 'for today', upcoming: 'coming up', overdue: 'overdue', undated: 'with no date' };

/** A reply that lists nothing. */
export function textAnswer(text: string, suggestions?: string[]): Answer {
  return { text, suggestions, listing: { taskIds: [] } };
}

export function withNote(note: string, { listing = { taskIds: [] }, ...answer }: Answer): Answer {
  const caption = listing.caption && `${note} ${listing.caption}`;
  return { ...answer, text: `${note}${caption ? ' ' : '\n\n'}${answer.text}`, listing: { ...listing, caption } };
}

export function count(number: number, noun: string): string {
  return `${number === 0 ? 'no' : number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

export function quote(text: string): string {
  return `“${escapeMarkdown(text)}”`;
}

/** Takes a day or a local time, as the tools give them. */
function formatDue(due: string, { now, timeZone }: ParseContext): string {
  const today = now.toZonedDateTimeISO(timeZone).toPlainDate();
  const day = Temporal.PlainDate.from(due.slice(0, 10));
  const date = `${weekdays[day.dayOfWeek - 1]} ${day.day} ${months[day.month - 1]}`;
  const name = nearDays[today.until(day).days] ?? (day.year === today.year ? date : `${date} ${day.year}`);
  return isDay(due) ? name : `${name} at ${due.slice(11, 16)}`;
}

function formatMinutes(minutes: number): string {
  const parts = [Math.floor(minutes / 60) && `${Math.floor(minutes / 60)} h`, minutes % 60 && `${minutes % 60} min`];
  if (minutes < 120) return `${minutes} min`;
  return minutes % 1440 === 0 ? count(minutes / 1440, 'day') : parts.filter(Boolean).join(' ');
}

export function taskLine(task: ModelTask, context: ParseContext): string {
  const place = [task.space, task.project, task.section].filter(Boolean).join(' / ');
  const details = [
    task.status !== 'Pending' && statusWords[task.status].replace('-', ' '),
    task.priority !== 'Medium' && `${task.priority.toLowerCase()} priority`,
    task.start && `starts ${formatDue(task.start, context)}`,
    task.due && `${task.overdue ? 'overdue since' : 'due'} ${formatDue(task.due, context)}`,
    task.repeat && `repeats ${describeRepeat(task.repeat)}`,
    task.remindBefore && `reminder ${formatMinutes(task.remindBefore)} before`,
    task.estimate && `takes ${formatMinutes(task.estimate)}`,
    task.blocked && `waits for ${task.blockedBy?.map((id) => `#${id}`).join(' ')}`,
    place && `in ${place}`,
    task.assignee && `assigned to ${task.assignee}`,
    task.labels?.map((label) => `@${label}`).join(' '),
  ];
  return `${quote(task.title)} (${escapeMarkdown([`#${task.id}`, ...details].filter(Boolean).join(', '))})`;
}

function numbered(tasks: ModelTask[], context: ParseContext): string {
  return tasks.map((task, index) => `${index + 1}. ${taskLine(task, context)}`).join('\n');
}

export function listAnswer(caption: string, tasks: ModelTask[], context: ParseContext): Answer {
  const text = `${caption}\n\n${numbered(tasks, context)}`.trim();
  return { text, listing: { taskIds: tasks.map(({ id }) => id), caption } };
}

/** What a write did, and what it could not do. `verb` is such as "Added". */
export function describeResult(verb: string, { tasks, failed = [] }: BatchResult, context: ParseContext): string {
  const [only] = tasks;
  const done =
    only &&
    (tasks.length === 1
      ? `${verb} ${taskLine(only, context)}.`
      : `${verb} ${tasks.length} tasks:\n\n${numbered(tasks, context)}`);
  const problems = failed.map(({ id, message }) => `Task #${id} was left as it is. ${escapeMarkdown(message)}`);
  return [done, ...problems].filter(Boolean).join('\n\n');
}

function describeDays(
  verb: string,
  first: string | undefined,
  last: string | undefined,
  context: ParseContext,
): string {
  const [from, until] = [first, last].map((day) => day && formatDue(day, context));
  if (from && until) return from === until ? `${verb} ${from}` : `${verb} from ${from} to ${until}`;
  if (from) return `${verb} from ${from}`;
  return until ? `${verb} by ${until}` : '';
}

/** Such as "3 open high-priority tasks in Home". With a null number, it starts at "open". */
export function describeCount(number: number | null, filter: Filter, context: ParseContext): string {
  const { status, priority, view, project, section, labels, assignee, blocked, repeating } = filter;
  const hasDays = filter.completedFrom ?? filter.completedUntil;
  const kind = [
    status && !view && !hasDays && statusWords[status],
    blocked !== undefined && (blocked ? 'blocked' : 'unblocked'),
    repeating !== undefined && (repeating ? 'repeating' : 'one-off'),
    priority && `${priority.toLowerCase()}-priority`,
    'task',
  ]
    .filter(Boolean)
    .join(' ');
  const conditions = [
    view && viewWords[view],
    describeDays('due', filter.dueFrom, filter.dueUntil, context),
    describeDays('completed', filter.completedFrom, filter.completedUntil, context),
    project && (project === 'none' ? 'with no project' : `in ${project}`),
    section && `under ${section}`,
    labels && `labelled ${labels.join(' or ')}`,
    filter.unlabelled && 'with no label',
    assignee && `assigned to ${{ me: 'you', none: 'nobody' }[assignee.toLowerCase()] ?? assignee}`,
    filter.trashed && 'in the trash',
  ];
  return escapeMarkdown([number === null ? `${kind}s` : count(number, kind), ...conditions].filter(Boolean).join(' '));
}

export function summaryText({
  total,
  byStatus,
  byPriority,
  overdue,
  dueToday,
  completionPercent,
}: Omit<Summary, 'estimates'>): string {
  if (total === 0) return 'You have no tasks yet.';
  return [
    `You have ${count(total, 'task')}, ${completionPercent}% of them completed.\n`,
    `- ${byStatus.Pending} pending, ${byStatus.InProgress} in progress, ${byStatus.Completed} completed`,
    `- Open tasks by priority: ${byPriority.High} high, ${byPriority.Medium} medium, ${byPriority.Low} low`,
    `- ${overdue} overdue, ${dueToday} due today`,
  ].join('\n');
}
