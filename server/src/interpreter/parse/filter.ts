import type { Context, Filter } from '../intent.ts';
import type { Language } from '../languages/language.ts';
import { priorityIn } from './amounts.ts';
import { anywhere, everywhere, has, is, words } from './patterns.ts';
import { type Period, splitPeriod, todayIn } from './period.ts';
import { isNamed, knownPlace, type Place, splitPlace } from './place.ts';

type Condition = keyof Language['filters']['conditions'];

const maxFilters = 6;

const conditions: Record<Condition, (value: string, language: Language) => Filter> = {
  trashed: () => ({ trashed: true }),
  overdue: () => ({ view: 'overdue' }),
  undated: () => ({ view: 'undated' }),
  unlabelled: () => ({ unlabelled: true }),
  noProject: () => ({ project: 'none' }),
  unblocked: () => ({ blocked: false }),
  blocked: () => ({ blocked: true }),
  oneOff: () => ({ repeating: false }),
  repeating: () => ({ repeating: true }),
  upcoming: () => ({ view: 'upcoming' }),
  open: () => ({ status: 'Open' }),
  pending: () => ({ status: 'Pending' }),
  inProgress: () => ({ status: 'InProgress' }),
  completed: () => ({ status: 'Completed' }),
  priority: (value, language) => ({ priority: priorityIn(value, language) }),
  unassigned: () => ({ assignee: 'none' }),
  assignee: (value, { words }) => ({ assignee: is(words.me, value) ? 'me' : value }),
  labels: (value, { words }) => ({ labels: value.split(anywhere(words.or)).map((label) => label.replace(/^@/, '')) }),
  section: (section) => ({ section }),
};

/** Stands where a condition was, so that an "or" beside it can be seen. */
const mark = '\u0001';

function periodFilter({ from, until }: Period, isCompleted: boolean, context: Context): Filter {
  const [first, last] = [from?.toString(), until?.toString()];
  if (isCompleted) return { completedFrom: first, completedUntil: last };
  const today = todayIn(context).toString();
  return first === today && last === today ? { view: 'today' } : { dueFrom: first, dueUntil: last };
}

/** Takes out a place that ends the text or stands before its noun: "tasks in Home", "Home tasks". */
function takePlace(text: string, context: Context): [string, Place | null] {
  const { filters } = context.language;
  const [unplaced, place] = splitPlace(text, filters.in, (name) => knownPlace(name, context));
  if (isNamed(place)) return [unplaced, place];
  const { first = '', second = '' } = words(filters.placeBeforeNoun).exec(text)?.groups ?? {};
  for (const name of [second, `${first} ${second}`]) {
    const named = knownPlace(name, context);
    if (isNamed(named)) return [text.replace(name, ''), named];
  }
  return [text, null];
}

/** Due dates can be given in several ways, of which a task can meet only one at a time. */
export function subjectOf(key: string): string {
  return ['view', 'dueFrom', 'dueUntil'].includes(key) ? 'due' : key.replace(/From$|Until$/, '');
}

/** Conditions on the same thing, such as "today and tomorrow", are alternatives. So are all that "or" joins. */
function combine(found: Filter[], isEither: boolean): Filter[] {
  const subject = (filter: Filter): string => subjectOf(Object.keys(filter)[0] ?? '');
  const groups = [...Map.groupBy(found, subject).values()];
  const isOneChoice = isEither && groups.every((group) => group.length === 1);
  const choices = isOneChoice ? [found] : groups;
  return choices
    .reduce<Filter[]>((all, group) => all.flatMap((filter) => group.map((each) => ({ ...filter, ...each }))), [{}])
    .slice(0, maxFilters);
}

/** Takes out the words that narrow a list, such as "overdue", "high priority", "this week" or "in Shopping". */
export function readFilters(text: string, context: Context): { filters: Filter[]; rest: string } {
  const { language } = context;
  const sorts = Object.entries(language.filters.sorts) as [NonNullable<Filter['sort']>, string][];
  const [sort, sortWords] = sorts.find(([, source]) => has(source, text)) ?? [];
  let rest = sortWords ? text.replace(words(sortWords), '') : text;
  const found: Filter[] = [];
  function add(filter: Filter): void {
    if (!found.some((other) => JSON.stringify(other) === JSON.stringify(filter))) found.push(filter);
  }

  for (const [name, source] of Object.entries(language.filters.conditions) as [Condition, string][]) {
    for (let match = words(source).exec(rest); match && found.length < maxFilters; match = words(source).exec(rest)) {
      add(conditions[name](match.groups?.value ?? '', language));
      rest = rest.replace(match[0], mark);
    }
  }
  const isEither = anywhere(`${mark} (?:${language.filters.or}) |(?:${language.filters.or}) ${mark}`).test(rest);
  const tidy = (left: string): string => left.replace(everywhere(`[ ${mark}]+`), ' ').trim();
  const isCompleted = found.some(({ status }) => status === 'Completed');
  let [unplaced, place] = takePlace(tidy(rest), context);
  for (let count = 0; count < 2; count++) {
    const { rest: undated, period } = splitPeriod(unplaced, context, isCompleted ? 'past' : 'future');
    if (!period) break;
    add(periodFilter(period, isCompleted, context));
    unplaced = tidy(undated);
  }
  if (!place)
    [unplaced, place] = takePlace(unplaced.replace(anywhere(` (?:${language.filters.dangling})$`), ''), context);
  return {
    filters: combine(found, isEither).map((filter) => ({ ...filter, ...place, ...(sort && { sort }) })),
    rest: unplaced,
  };
}

export function isNarrowed(filters: readonly Filter[]): boolean {
  return filters.some((filter) => Object.keys(filter).length > 0);
}
