import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { Translator } from '../../../../core/src/i18n/translator.ts';
import { resultOf, type Turn } from '../../agent/conversation.ts';
import { translatorFor } from '../../lib/i18n.ts';
import { ellipsize, escapeMarkdown } from '../../lib/text.ts';
import type { ModelTask } from '../../tools/present.ts';
import type { ToolArguments } from '../../tools/registry.ts';
import { describeCount } from '../describe-filter.ts';
import { excerpt, formatDue, listAnswer, quote, taskLine, textAnswer, withNote } from '../format.ts';
import type { Context, Filter, List } from '../intent.ts';
import { excepted, findAny, type Lookup, search, searchText } from '../resolve/references.ts';
import { type Answer, call, type Script } from '../script.ts';

const moreSuggestions = [msg('Show more'), msg('Get task summary')];
const maxExcerptLength = 1000;
const commentsShown = 5;
const namesShown = 50;

const nameCounts: Record<ToolArguments['look_up']['what'], (count: number) => Message> = {
  projects: (count) =>
    msg('{count, plural, =0 {You have no projects.} one {You have # project.} other {You have # projects.}}', {
      count,
    }),
  sections: (count) =>
    msg('{count, plural, =0 {You have no sections.} one {You have # section.} other {You have # sections.}}', {
      count,
    }),
  labels: (count) =>
    msg('{count, plural, =0 {You have no labels.} one {You have # label.} other {You have # labels.}}', { count }),
  members: (count) =>
    msg('{count, plural, =0 {You have no members.} one {You have # member.} other {You have # members.}}', { count }),
};

function defaultSort({ status }: Filter = {}): Filter['sort'] {
  return status && status !== 'Completed' ? 'due' : '-updatedAt';
}

/** Null if the exception names no task. */
function* withoutExcepted(tasks: ModelTask[], { target }: List, lookup: Lookup): Script<ModelTask[] | null> {
  if (!target.except) return tasks;
  const left = yield* excepted(
    target.except,
    tasks.map(({ id }) => id),
    { ...lookup, scopes: target.filters },
  );
  return left.outcome === 'found' ? tasks.filter(({ id }) => !left.ids.includes(id)) : null;
}

function describeList(number: number, { target: { filters, words, except } }: List, context: Context): string {
  const t = translatorFor(context.locale);
  const tasks = describeCount(number, filters, words, context);
  const left = except?.kind === 'described' && except.text;
  return left ? t('{tasks}, leaving out {words}', { tasks, words: excerpt(left) }) : tasks;
}

export function* listTasks(list: List, earlier: readonly Turn[], context: Context): Script {
  const { language } = context;
  const t = translatorFor(context.locale);
  const { target } = list;
  const { words, filters, except } = target;
  const lookup = { language, earlier, scopes: [{}] };
  const page = yield* findAny(filters, { q: searchText(words, language), sort: defaultSort(filters[0]) });
  const tasks = yield* withoutExcepted(page.tasks, list, lookup);
  if (!tasks) {
    const left = excerpt(except?.kind === 'described' ? except.text : '');
    return textAnswer(t('I found no task matching {words} to leave out.', { words: left }));
  }
  const found = { tasks: describeList(tasks.length, list, context) };
  if (page.nextCursor) {
    const suggestions = moreSuggestions.map((each) => t(each));
    return { ...listAnswer(t('Here are the first {tasks}:', found), tasks, context), suggestions };
  }
  if (tasks.length > 0) return listAnswer(t('You have {tasks}:', found), tasks, context);
  const none = t('with no tasks|You have {tasks}.', found);
  if (words.length === 0 || page.tasks.length > 0) return textAnswer(none);

  const { sure, near, guesses } = yield* search(target, lookup);
  const closest = [sure, ...(list.hasStrayWords ? [] : [near, guesses])].find(({ length }) => length > 0);
  if (closest) return listAnswer(`${none} ${t('These come closest:')}`, closest, context);
  if (!list.hasStrayWords) return textAnswer(none);
  const wider = yield* listTasks({ kind: 'list', target: { ...target, words: [] } }, earlier, context);
  return withNote(t('I did not follow {part}, and looked without it.', { part: excerpt(words.join(' ')) }), wider);
}

/** `list` is the request that the last list answered. */
export function* listMore(list: List | undefined, earlier: readonly Turn[], context: Context): Script {
  const t = translatorFor(context.locale);
  const calls = earlier.findLast(({ listing }) => listing.caption)?.steps.flatMap((step) => step.calls);
  const last = calls?.find((each) => resultOf(each, 'find_tasks')?.nextCursor);
  const cursor = last && resultOf(last, 'find_tasks')?.nextCursor;
  if (!cursor) return textAnswer(t('There is no more to show.'));
  const page = yield* call('find_tasks', { ...(last.arguments as Filter), cursor });
  const lookup = { language: context.language, earlier, scopes: [{}] };
  const tasks = (list && (yield* withoutExcepted(page.tasks, list, lookup))) ?? page.tasks;
  return {
    ...listAnswer(
      t('{count, plural, one {Here is # more task:} other {Here are # more tasks:}}', { count: tasks.length }),
      tasks,
      context,
    ),
    suggestions: page.nextCursor ? moreSuggestions.map((each) => t(each)) : undefined,
  };
}

function withDetails(task: ModelTask, details: string[], context: Context): Answer {
  const lines = details.map((detail) => `- ${detail}`).join('\n');
  return { text: `${taskLine(task, context)}\n\n${lines}`.trim(), listing: { taskIds: [task.id] } };
}

export function* showTask(id: number, context: Context): Script {
  const { task, subtasks, comments } = yield* call('get_task', { id });
  const t = translatorFor(context.locale);
  const shortened = (text: string): Message => quote(ellipsize(text, maxExcerptLength));
  const details = [
    ...(task.description ? [t('Description: {text}', { text: shortened(task.description) })] : []),
    ...subtasks.map((subtask) => t('Subtask: {task}', { task: taskLine(subtask, context) })),
    ...comments
      .slice(-commentsShown)
      .map(({ author = t('someone'), text }) =>
        t('Comment by {name}: {text}', { name: escapeMarkdown(author), text: shortened(text) }),
      ),
  ];
  return withDetails(task, details, context);
}

export function* showTasks(ids: number[], context: Context): Script {
  const { tasks } = yield* call('find_tasks', { ids, limit: ids.length });
  const t = translatorFor(context.locale);
  return listAnswer(t('These tasks fit:'), tasks, context);
}

export function* showHistory(id: number, context: Context): Script {
  const { task, history = [] } = yield* call('get_task', { id, history: true });
  const t = translatorFor(context.locale);
  const lines = history.map(({ at, by = t('someone'), text }) =>
    escapeMarkdown(`${formatDue(at, context)}, ${by}: ${text}`),
  );
  return withDetails(task, lines, context);
}

export function* showBlockers(id: number, context: Context): Script {
  const { task } = yield* call('get_task', { id });
  const ids = task.blockedBy?.slice(0, namesShown);
  const { tasks } = ids ? yield* call('find_tasks', { ids, status: 'Open', limit: namesShown }) : { tasks: [] };
  const t = translatorFor(context.locale);
  const title = quote(task.title);
  if (tasks.length === 0) return { text: t('{title} waits for nothing.', { title }), listing: { taskIds: [id] } };
  return listAnswer(t('{title} waits for:', { title }), tasks, context);
}

export function* showDependents(id: number, context: Context): Script {
  const { task } = yield* call('get_task', { id });
  const { tasks } = yield* call('find_tasks', { blockedBy: id, status: 'Open' });
  const t = translatorFor(context.locale);
  const title = quote(task.title);
  if (tasks.length === 0) return { text: t('{title} holds up nothing.', { title }), listing: { taskIds: [id] } };
  return listAnswer(t('{title} holds up:', { title }), tasks, context);
}

export function* lookUp(input: ToolArguments['look_up'], t: Translator): Script {
  const { items } = yield* call('look_up', input);
  const names = items.slice(0, namesShown).map(({ name }) => `- ${t(quote(name))}`);
  return textAnswer(`${t(nameCounts[input.what](items.length))}\n\n${names.join('\n')}`.trim());
}

/** A specialist has worded its answer, and named its tasks. */
export function fromSpecialist({ text, tasks = [] }: { text: string; tasks?: ModelTask[] }): Answer {
  return { text, listing: { taskIds: tasks.map(({ id }) => id) } };
}
