import { resultOf, type Turn } from '../../agent/conversation.ts';
import { ellipsize, escapeMarkdown } from '../../lib/text.ts';
import type { ModelTask } from '../../tools/present.ts';
import type { ToolArguments } from '../../tools/registry.ts';
import { count, describeCount, listAnswer, quote, taskLine, textAnswer, withNote } from '../format.ts';
import type { Context, Filter, List } from '../intent.ts';
import { excerpt } from '../replies.ts';
import { excepted, findAny, type Lookup, search, searchText } from '../resolve/references.ts';
import { type Answer, call, type Script } from '../script.ts';

const moreSuggestions = ['Show more', 'Get task summary'];
const maxExcerptLength = 1000;
const commentsShown = 5;
const namesShown = 50;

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
  const [first, ...others] = filters.map((filter, index) =>
    describeCount(index === 0 ? number : null, filter, context),
  );
  const about = words.length > 0 ? ` matching ${excerpt(words.join(' '))}` : '';
  const leftOut = except?.kind === 'described' && except.text ? `, leaving out ${excerpt(except.text)}` : '';
  return [first, ...others].join(' or ') + about + leftOut;
}

export function* listTasks(list: List, earlier: readonly Turn[], context: Context): Script {
  const { language } = context;
  const { target } = list;
  const { words, filters, except } = target;
  const lookup = { language, earlier, scopes: [{}] };
  const page = yield* findAny(filters, { q: searchText(words, language), sort: defaultSort(filters[0]) });
  const tasks = yield* withoutExcepted(page.tasks, list, lookup);
  if (!tasks)
    return textAnswer(
      `I found no task matching ${excerpt(except?.kind === 'described' ? except.text : '')} to leave out.`,
    );
  const found = describeList(tasks.length, list, context);
  if (page.nextCursor)
    return { ...listAnswer(`Here are the first ${found}:`, tasks, context), suggestions: moreSuggestions };
  if (tasks.length > 0) return listAnswer(`You have ${found}:`, tasks, context);
  if (words.length === 0 || page.tasks.length > 0) return textAnswer(`You have ${found}.`);

  const { sure, near, guesses } = yield* search(target, lookup);
  const closest = [sure, ...(list.hasStrayWords ? [] : [near, guesses])].find(({ length }) => length > 0);
  if (closest) return listAnswer(`You have ${found}. These come closest:`, closest, context);
  if (!list.hasStrayWords) return textAnswer(`You have ${found}.`);
  const wider = yield* listTasks({ kind: 'list', target: { ...target, words: [] } }, earlier, context);
  return withNote(`I did not follow ${excerpt(words.join(' '))}, and looked without it.`, wider);
}

/** `list` is the request that the last list answered. */
export function* listMore(list: List | undefined, earlier: readonly Turn[], context: Context): Script {
  const calls = earlier.findLast(({ listing }) => listing.caption)?.steps.flatMap((step) => step.calls);
  const last = calls?.find((each) => resultOf(each, 'find_tasks')?.nextCursor);
  const cursor = last && resultOf(last, 'find_tasks')?.nextCursor;
  if (!cursor) return textAnswer('There is no more to show.');
  const page = yield* call('find_tasks', { ...(last.arguments as Filter), cursor });
  const lookup = { language: context.language, earlier, scopes: [{}] };
  const tasks = (list && (yield* withoutExcepted(page.tasks, list, lookup))) ?? page.tasks;
  return {
    ...listAnswer(`Here ${tasks.length === 1 ? 'is' : 'are'} ${count(tasks.length, 'more task')}:`, tasks, context),
    suggestions: page.nextCursor ? moreSuggestions : undefined,
  };
}

export function* showTask(id: number, context: Context): Script {
  const { task, subtasks, comments } = yield* call('get_task', { id });
  const shortened = (text: string): string => quote(ellipsize(text, maxExcerptLength));
  const details = [
    ...(task.description ? [`- Description: ${shortened(task.description)}`] : []),
    ...subtasks.map((subtask) => `- Subtask: ${taskLine(subtask, context)}`),
    ...comments
      .slice(-commentsShown)
      .map(({ author, text }) => `- Comment by ${escapeMarkdown(author ?? 'someone')}: ${shortened(text)}`),
  ];
  return { text: `${taskLine(task, context)}\n\n${details.join('\n')}`.trim(), listing: { taskIds: [id] } };
}

export function* showTasks(ids: number[], context: Context): Script {
  const { tasks } = yield* call('find_tasks', { ids, limit: ids.length });
  return listAnswer(`Here are ${count(tasks.length, 'task')}:`, tasks, context);
}

export function* showHistory(id: number, context: Context): Script {
  const { task, history = [] } = yield* call('get_task', { id, history: true });
  const lines = history.map(
    ({ at, by, text }) => `- ${escapeMarkdown(`${at.slice(0, 16).replace('T', ' ')}, ${by ?? 'someone'}: ${text}`)}`,
  );
  return { text: `${taskLine(task, context)}\n\n${lines.join('\n')}`.trim(), listing: { taskIds: [id] } };
}

export function* showBlockers(id: number, context: Context): Script {
  const { task } = yield* call('get_task', { id });
  const ids = task.blockedBy?.slice(0, namesShown);
  const { tasks } = ids ? yield* call('find_tasks', { ids, status: 'Open', limit: namesShown }) : { tasks: [] };
  if (tasks.length === 0) return { text: `${quote(task.title)} waits for nothing.`, listing: { taskIds: [id] } };
  return listAnswer(`${quote(task.title)} waits for:`, tasks, context);
}

export function* showDependents(id: number, context: Context): Script {
  const { task } = yield* call('get_task', { id });
  const { tasks } = yield* call('find_tasks', { blockedBy: id, status: 'Open' });
  if (tasks.length === 0) return { text: `${quote(task.title)} holds up nothing.`, listing: { taskIds: [id] } };
  return listAnswer(`${quote(task.title)} holds up:`, tasks, context);
}

export function* lookUp(input: ToolArguments['look_up']): Script {
  const { items } = yield* call('look_up', input);
  const names = items.slice(0, namesShown).map(({ name }) => `- ${quote(name)}`);
  return textAnswer(`You have ${count(items.length, input.what.slice(0, -1))}.\n\n${names.join('\n')}`.trim());
}

/** A specialist has worded its answer, and named its tasks. */
export function fromSpecialist({ text, tasks = [] }: { text: string; tasks?: ModelTask[] }): Answer {
  return { text, listing: { taskIds: tasks.map(({ id }) => id) } };
}
