import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf, timeOf } from '../../../../core/src/dates/days.ts';
import { escapeMarkdown } from '../../lib/text.ts';
import { type ModelTask, presentForModel } from '../present.ts';
import type { ToolContext } from '../tool.ts';
import { sentences } from './sentences.ts';

export interface Line {
  task: Task;
  facts: (string | false | null | undefined)[];
}

export interface Section {
  heading?: string;
  lines: Line[];
  /** Shown when there are no lines. Without it, an empty section is left out. */
  whenEmpty?: string;
  isNumbered?: boolean;
  hasMore?: boolean;
}

/** `text` is a finished reply in Markdown, and `tasks` are those that it names, in order. */
export interface Written {
  text: string;
  tasks: ModelTask[];
}

export function todayOf({ now, principal }: ToolContext): Temporal.PlainDate {
  return now.toZonedDateTimeISO(principal.person.timeZone).toPlainDate();
}

export function formatDate(date: string | Temporal.PlainDate, context: ToolContext): string {
  const { timeZone } = context.principal.person;
  const today = todayOf(context);
  const day = dayOf(date.toString(), timeZone);
  const time = timeOf(date.toString(), timeZone);
  const name = sentences.nearDays[today.until(day).days] ?? sentences.date(day, day.year !== today.year);
  return time ? sentences.dayAndTime(name, time.toString({ smallestUnit: 'minute' })) : name;
}

export function formatMinutes(minutes: number): string {
  return sentences.duration(Math.floor(minutes / 60), minutes % 60);
}

export function dueFact({ due }: Pick<Task, 'due'>, context: ToolContext): string | undefined {
  if (!due) return undefined;
  const isLate = Temporal.PlainDate.compare(dayOf(due, context.principal.person.timeZone), todayOf(context)) < 0;
  return sentences.fact[isLate ? 'overdue' : 'due'](formatDate(due, context));
}

export function taskLink({ id, title }: Pick<Task, 'id' | 'title'>): string {
  return `[${escapeMarkdown(title)}](/tasks?task=${id})`;
}

export function withFacts(name: string, facts: Line['facts']): string {
  return [name, facts.filter(Boolean).join(', ')].filter(Boolean).join(': ');
}

function formatSection({ heading, lines, whenEmpty, isNumbered, hasMore }: Section): string {
  const items = lines.map(
    ({ task, facts }, index) => `${isNumbered ? `${index + 1}.` : '-'} ${withFacts(taskLink(task), facts)}`,
  );
  const body = items.join('\n') || whenEmpty;
  return body ? [heading && `**${heading}**`, body, hasMore && sentences.more].filter(Boolean).join('\n\n') : '';
}

/** Joins paragraphs and lists of tasks into a reply. */
export async function compose(
  parts: readonly (string | Section | false | undefined)[],
  context: ToolContext,
): Promise<Written> {
  const text = parts.map((part) => (typeof part === 'object' ? formatSection(part) : part)).filter(Boolean);
  const named = parts.flatMap((part) => (typeof part === 'object' ? part.lines : []));
  const tasks = new Map(named.map(({ task }) => [task.id, task]));
  return { text: text.join('\n\n'), tasks: await presentForModel([...tasks.values()], context) };
}
