import type { Summary } from '../../../core/src/api/schemas/tasks.ts';
import { isDay } from '../../../core/src/dates/days.ts';
import { describeRepeat } from '../../../core/src/dates/describe-repeat.ts';
import type { ParseContext } from '../../../core/src/dates/parse/schedule.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import type { Translator } from '../../../core/src/i18n/translator.ts';
import { translatorFor } from '../lib/i18n.ts';
import { ellipsize, escapeMarkdown } from '../lib/text.ts';
import type { BatchResult, ModelTask } from '../tools/present.ts';
import { formatMinutes, formatWhen } from '../tools/wording.ts';
import type { Answer } from './script.ts';

const statuses = { InProgress: msg('in progress'), Completed: msg('completed') };
const priorities = { High: msg('high priority'), Low: msg('low priority') };

/** A reply that lists nothing. */
export function textAnswer(text: string, suggestions?: string[]): Answer {
  return { text, suggestions, listing: { taskIds: [] } };
}

export function withNote(note: string, { listing = { taskIds: [] }, ...answer }: Answer): Answer {
  const caption = listing.caption && `${note} ${listing.caption}`;
  return { ...answer, text: `${note}${caption ? ' ' : '\n\n'}${answer.text}`, listing: { ...listing, caption } };
}

export function quote(text: string): Message {
  return msg('“{text}”', { text: escapeMarkdown(text) });
}

export function excerpt(text: string): Message {
  return quote(ellipsize(text, 100));
}

/** Takes a day or a local time, as the tools give them. */
export function formatDue(due: string, { now, timeZone, locale }: ParseContext): string {
  const today = now.toZonedDateTimeISO(timeZone).toPlainDate();
  const time = isDay(due) ? undefined : due.slice(11, 16);
  return formatWhen(Temporal.PlainDate.from(due.slice(0, 10)), time, today, translatorFor(locale));
}

function formatLength(minutes: number, t: Translator): string {
  if (minutes < 120) return t('{minutes} min', { minutes });
  if (minutes % 1440 > 0) return formatMinutes(minutes, t);
  return t('{count, plural, one {# day} other {# days}}', { count: minutes / 1440 });
}

export function taskLine(task: ModelTask, context: ParseContext): string {
  const t = translatorFor(context.locale);
  const place = [task.space, task.project, task.section].filter(Boolean).join(' / ');
  const day = task.due && formatDue(task.due, context);
  const details = [
    task.status !== 'Pending' && t(statuses[task.status]),
    task.priority !== 'Medium' && t(priorities[task.priority]),
    task.start && t('starts {day}', { day: formatDue(task.start, context) }),
    day && (task.overdue ? t('overdue since {day}', { day }) : t('due {day}', { day })),
    task.repeat && t('repeats {repeat}', { repeat: describeRepeat(task.repeat, t) }),
    task.remindBefore && t('reminder {length} before', { length: formatLength(task.remindBefore, t) }),
    task.estimate && t('takes {length}', { length: formatLength(task.estimate, t) }),
    task.blocked && t('waits for {tasks}', { tasks: task.blockedBy?.map((id) => `#${id}`) ?? [] }),
    place && t('in {place}', { place }),
    task.assignee && t('assigned to {name}', { name: task.assignee }),
    task.labels?.map((label) => `@${label}`).join(' '),
  ];
  return `${t(quote(task.title))} (${escapeMarkdown([`#${task.id}`, ...details].filter(Boolean).join(', '))})`;
}

function numbered(tasks: ModelTask[], context: ParseContext): string {
  return tasks.map((task, index) => `${index + 1}. ${taskLine(task, context)}`).join('\n');
}

export function listAnswer(caption: string, tasks: ModelTask[], context: ParseContext): Answer {
  const text = `${caption}\n\n${numbered(tasks, context)}`.trim();
  return { text, listing: { taskIds: tasks.map(({ id }) => id), caption } };
}

/** Names the task if there is one, and otherwise leads in to a list. */
export type ResultSentence = (count: number, task: string) => Message;

/** What a write did, and what it could not do. */
export function describeResult(
  sentence: ResultSentence,
  { tasks, failed = [] }: BatchResult,
  context: ParseContext,
): string {
  const t = translatorFor(context.locale);
  const [first] = tasks;
  const done = first && t(sentence(tasks.length, taskLine(first, context)));
  const problems = failed.map(({ id, message, localizedMessage = message }) =>
    t('Task #{id} was left as it is. {reason}', { id, reason: escapeMarkdown(localizedMessage) }),
  );
  return [done, tasks.length > 1 && numbered(tasks, context), ...problems].filter(Boolean).join('\n\n');
}

export function summaryText(summary: Omit<Summary, 'estimates'>, t: Translator): string {
  const { total, byStatus, byPriority, overdue, dueToday, completionPercent: percent } = summary;
  if (total === 0) return t('You have no tasks yet.');
  const heading = t('You have {total, plural, one {# task} other {# tasks}}, {percent}% of them completed.', {
    total,
    percent,
  });
  const lines = [
    t('{Pending, number} pending, {InProgress, number} in progress, {Completed, number} completed', { ...byStatus }),
    t('Open tasks by priority: {High, number} high, {Medium, number} medium, {Low, number} low', { ...byPriority }),
    t('{overdue, number} overdue, {dueToday, number} due today', { overdue, dueToday }),
  ];
  return `${heading}\n\n${lines.map((line) => `- ${line}`).join('\n')}`;
}
