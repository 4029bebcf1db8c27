import type { Task } from '../../../../core/src/api/schemas/tasks.ts';
import { dayOf, timeOf } from '../../../../core/src/dates/days.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { escapeMarkdown } from '../../lib/text.ts';
import { type ModelTask, presentForModel } from '../present.ts';
import type { ToolContext } from '../tool.ts';
import { formatWhen } from '../wording.ts';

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
  /** Its tasks may stand under another heading too. */
  isHistory?: boolean;
}

/** `text` is a finished reply in Markdown, and `tasks` are those that it names, in order. */
export interface Written {
  text: string;
  tasks: ModelTask[];
}

export function translatorOf({ principal }: ToolContext): Translator {
  return translatorFor(principal.person.locale);
}

export function todayOf({ now, principal }: ToolContext): Temporal.PlainDate {
  return now.toZonedDateTimeISO(principal.person.timeZone).toPlainDate();
}

export function formatDate(date: string | Temporal.PlainDate, context: ToolContext): string {
  const { timeZone } = context.principal.person;
  const time = timeOf(date.toString(), timeZone)?.toString({ smallestUnit: 'minute' });
  return formatWhen(dayOf(date.toString(), timeZone), time, todayOf(context), translatorOf(context));
}

export function dueFact({ due }: Pick<Task, 'due'>, context: ToolContext): string | undefined {
  if (!due) return undefined;
  const isLate = Temporal.PlainDate.compare(dayOf(due, context.principal.person.timeZone), todayOf(context)) < 0;
  const t = translatorOf(context);
  const day = formatDate(due, context);
  return isLate ? t('overdue since {day}', { day }) : t('due {day}', { day });
}

export function taskLink({ id, title }: Pick<Task, 'id' | 'title'>): string {
  return `[${escapeMarkdown(title)}](/tasks?task=${id})`;
}

export function withFacts(name: string, facts: Line['facts']): string {
  return [name, facts.filter(Boolean).join(', ')].filter(Boolean).join(': ');
}

function formatSection({ heading, lines, whenEmpty, isNumbered, hasMore }: Section, t: Translator): string {
  const items = lines.map(
    ({ task, facts }, index) => `${isNumbered ? `${index + 1}.` : '-'} ${withFacts(taskLink(task), facts)}`,
  );
  const body = items.join('\n') || whenEmpty;
  return body
    ? [heading && `**${heading}**`, body, hasMore && t('There are more than these.')].filter(Boolean).join('\n\n')
    : '';
}

/** Joins paragraphs and lists of tasks into a reply. */
export async function compose(
  parts: readonly (string | Section | false | undefined)[],
  context: ToolContext,
): Promise<Written> {
  const text = parts
    .map((part) => (typeof part === 'object' ? formatSection(part, translatorOf(context)) : part))
    .filter(Boolean);
  const named = parts.flatMap((part) => (typeof part === 'object' ? part.lines : []));
  const tasks = new Map(named.map(({ task }) => [task.id, task]));
  return { text: text.join('\n\n'), tasks: await presentForModel([...tasks.values()], context) };
}
