import type { ParseContext } from '../../../core/src/dates/parse/schedule.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { translatorFor } from '../lib/i18n.ts';
import { escapeMarkdown } from '../lib/text.ts';
import { excerpt, formatDue } from './format.ts';
import type { Filter } from './intent.ts';

const counted: Record<NonNullable<Filter['status']> | 'any', (count: number) => Message> = {
  any: (count) => msg('{count, plural, =0 {no tasks} one {# task} other {# tasks}}', { count }),
  Open: (count) => msg('{count, plural, =0 {no open tasks} one {# open task} other {# open tasks}}', { count }),
  Pending: (count) =>
    msg('{count, plural, =0 {no pending tasks} one {# pending task} other {# pending tasks}}', { count }),
  InProgress: (count) =>
    msg('{count, plural, =0 {no tasks in progress} one {# task in progress} other {# tasks in progress}}', { count }),
  Completed: (count) =>
    msg('{count, plural, =0 {no completed tasks} one {# completed task} other {# completed tasks}}', { count }),
};
const views = {
  today: msg('for today'),
  upcoming: msg('coming up'),
  overdue: msg('after a number of tasks|overdue'),
  undated: msg('with no date'),
};
const priorities = {
  High: msg('with high priority'),
  Medium: msg('with medium priority'),
  Low: msg('with low priority'),
};

function describeDays(first: string | undefined, last: string | undefined, context: ParseContext): Message | undefined {
  const [from, until] = [first, last].map((day) => day && formatDue(day, context));
  if (from && until)
    return from === until ? msg('on a day|{day}', { day: from }) : msg('from {from} to {until}', { from, until });
  if (from) return msg('from {day}', { day: from });
  return until ? msg('by {day}', { day: until }) : undefined;
}

function describeAssignee(name: string): Message {
  if (name.toLowerCase() === 'me') return msg('assigned to you');
  return name.toLowerCase() === 'none'
    ? msg('assigned to nobody')
    : msg('after a number of tasks|assigned to {name}', { name });
}

/** Each stands after the noun, and is worded so that it need not agree with it. */
function conditionsOf(filter: Filter, context: ParseContext): string[] {
  const t = translatorFor(context.locale);
  const { priority, view, project, section, labels, assignee, blocked, repeating } = filter;
  const due = describeDays(filter.dueFrom, filter.dueUntil, context);
  const completed = describeDays(filter.completedFrom, filter.completedUntil, context);
  return [
    priority && t(priorities[priority]),
    blocked !== undefined && (blocked ? t('blocked by others') : t('with nothing to wait for')),
    repeating !== undefined && (repeating ? t('with a repeat') : t('with no repeat')),
    view && t(views[view]),
    due && t('due {days}', { days: due }),
    completed && t('completed {days}', { days: completed }),
    project && (project === 'none' ? t('with no project') : t('in {place}', { place: project })),
    section && t('under {section}', { section }),
    labels && t('labelled {labels}', { labels: t.list(labels, 'disjunction') }),
    filter.unlabelled && t('with no label'),
    assignee && t(describeAssignee(assignee)),
    filter.trashed && t('in the trash'),
  ].flatMap((condition) => (condition ? escapeMarkdown(condition) : []));
}

/** Such as "3 open tasks with high priority in Home". A task may fit any of the filters. */
export function describeCount(
  count: number,
  filters: readonly Filter[],
  words: string[],
  context: ParseContext,
): string {
  const t = translatorFor(context.locale);
  const [first = {}] = filters;
  const isImplied = first.view ?? first.completedFrom ?? first.completedUntil;
  const isShared = filters.every(({ status }) => status === first.status);
  const tasks = t(counted[(isShared && !isImplied && first.status) || 'any'](count));

  const each = filters.map((filter) => conditionsOf(filter, context));
  const common = each[0]?.filter((condition) => each.every((own) => own.includes(condition))) ?? [];
  const choices = each.map((own) => own.filter((condition) => !common.includes(condition)).join(' ')).filter(Boolean);
  const matching = words.length > 0 && t('matching {words}', { words: excerpt(words.join(' ')) });
  const conditions = [...common, t.list(choices, 'disjunction'), matching].filter(Boolean).join(' ');
  return conditions ? t('{tasks} {conditions}', { tasks, conditions }) : tasks;
}
