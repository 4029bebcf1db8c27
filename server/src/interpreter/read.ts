import { limits } from '../../../core/src/api/limits.ts';
import { resultOf, type Turn } from '../agent/conversation.ts';
import { ellipsize, escapeMarkdown, truncate } from '../lib/text.ts';
import type { ModelTask } from '../tools/present.ts';
import { count, describeCount, listAnswer, quote, taskLine, textAnswer } from './format.ts';
import type { Context, Filter } from './grammar/command.ts';
import { search, searchText } from './resolve-target.ts';
import { type Answer, call, type Script } from './script.ts';

const moreSuggestions = ['Show more', 'Get task summary'];
const maxExcerptLength = 1000;
const commentsShown = 5;

export function* listTasks(filter: Filter, words: string[], context: Context): Script {
  const sort = filter.status && filter.status !== 'Completed' ? 'due' : '-updatedAt';
  const { tasks, nextCursor } = yield* call('find_tasks', { ...filter, q: searchText(words), sort });
  const about = words.length > 0 ? ` matching ${quote(ellipsize(words.join(' '), 100))}` : '';
  const found = describeCount(tasks.length, filter, context) + about;
  if (nextCursor)
    return { ...listAnswer(`Here are the first ${found}:`, tasks, context), suggestions: moreSuggestions };
  if (tasks.length > 0) return listAnswer(`You have ${found}:`, tasks, context);
  if (words.length === 0) return textAnswer(`You have ${found}.`);

  const description = { kind: 'described', text: '', words, filter: {}, isPlural: true } as const;
  const { sure, near } = yield* search(description, { status: filter.status });
  const byWords = sure.length > 0 ? sure : near;
  const closest = byWords.length > 0 ? byWords : yield* byMeaning(filter, words);
  return closest.length > 0
    ? listAnswer(`You have ${found}. These come closest:`, closest, context)
    : textAnswer(`You have ${found}.`);
}

/** With the words as they were typed, since their stems mean less to a model. */
function* byMeaning(filter: Filter, words: string[]): Script<ModelTask[]> {
  const { closest } = yield* call('find_tasks', { ...filter, q: truncate(words.join(' '), limits.searchLength) });
  return closest ?? [];
}

export function* listMore(earlier: readonly Turn[], context: Context): Script {
  const calls = earlier.findLast(({ listing }) => listing.caption)?.steps.flatMap((step) => step.calls);
  const last = calls?.findLast(({ name }) => name === 'find_tasks');
  const cursor = last && resultOf(last, 'find_tasks')?.nextCursor;
  if (!cursor) return textAnswer('There is no more to show.');
  const { tasks, nextCursor } = yield* call('find_tasks', { ...(last.arguments as Filter), cursor });
  return {
    ...listAnswer(`Here ${tasks.length === 1 ? 'is' : 'are'} ${count(tasks.length, 'more task')}:`, tasks, context),
    suggestions: nextCursor ? moreSuggestions : undefined,
  };
}

export function* showTask(id: number, context: Context): Script {
  const { task, subtasks, comments } = yield* call('get_task', { id });
  const excerpt = (text: string): string => quote(ellipsize(text, maxExcerptLength));
  const details = [
    ...(task.description ? [`- Description: ${excerpt(task.description)}`] : []),
    ...subtasks.map((subtask) => `- Subtask: ${taskLine(subtask, context)}`),
    ...comments
      .slice(-commentsShown)
      .map(({ author, text }) => `- Comment by ${escapeMarkdown(author ?? 'someone')}: ${excerpt(text)}`),
  ];
  return { text: `${taskLine(task, context)}\n\n${details.join('\n')}`.trim(), listing: { taskIds: [id] } };
}

export function listProjects({ projects }: Context): Answer {
  const names = projects.slice(0, 50).map(({ name }) => `- ${quote(name)}`);
  return textAnswer(`You have ${count(projects.length, 'project')}.\n\n${names.join('\n')}`.trim());
}
