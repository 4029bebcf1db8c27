import { isDeepStrictEqual } from 'node:util';
import type { Reply } from '../../../../core/src/api/schemas/chat.ts';
import type { Project, Task, TaskPage } from '../../../../core/src/api/schemas/tasks.ts';

/** A task's fields, with names in place of ids. `D+2` is the day after tomorrow, and may have a time in UTC. */
type Fields = Record<string, unknown>;

export interface Conversation {
  ability: string;
  say: string[];
  /** The fields that must change, by the task's title. Nothing else may. */
  changes?: Record<string, Fields | undefined>;
  /** New tasks, each with a part of its title. */
  adds?: (Fields & { title: string })[];
  /** The last reply names all of `shows`, one of `showsAny`, and none of `hides`. */
  shows?: string[];
  showsAny?: string[];
  hides?: string[];
}

export interface Verdict {
  isRight: boolean;
  /** The last message changed something, and left the tasks other than asked. */
  isWrongWrite: boolean;
  replies: Reply[];
}

/** Calls the API as a new person in UTC. Throws on an error status. */
export type Send = <Body>(method: 'GET' | 'POST' | 'DELETE', path: string, body?: object) => Promise<Body>;

const compared = [
  'title',
  'description',
  'status',
  'priority',
  'due',
  'start',
  'estimate',
  'repeat',
  'remindBefore',
  'labels',
] as const;

function withDates<Value>(value: Value): Value {
  const today = Temporal.Now.plainDateISO('UTC');
  const toDate = (_: string, days: string, time?: string): string =>
    `"${today.add({ days: Number(days) })}${time ? `${time}:00.000Z` : ''}"`;
  return JSON.parse(JSON.stringify(value).replace(/"D([+-]\d+)(T\d\d:\d\d)?"/g, toDate));
}

async function seed(tasks: readonly Fields[], send: Send): Promise<void> {
  const projectIds = new Map<unknown, number>();
  for (const name of new Set(tasks.flatMap(({ project }) => project ?? [])))
    projectIds.set(name, (await send<Project>('POST', '/api/projects', { name })).id);
  for (const { project, deleted, ...fields } of withDates(tasks)) {
    const { id } = await send<Task>('POST', '/api/tasks', { ...fields, projectId: projectIds.get(project) });
    if (deleted) await send('DELETE', `/api/tasks/${id}`);
  }
}

async function readTasks(send: Send): Promise<Map<number, Fields>> {
  const pages = ['', '&trashed=true'].map((query) => send<TaskPage>('GET', `/api/tasks?limit=200${query}`));
  const tasks = (await Promise.all(pages)).flatMap((page) => page.tasks);
  const { projects } = await send<{ projects: Project[] }>('GET', '/api/projects');
  const titleOf = (id: number | null): string | null => tasks.find((task) => task.id === id)?.title ?? null;
  const fieldsOf = (task: Task): Fields => ({
    ...Object.fromEntries(compared.map((field) => [field, task[field]])),
    project: projects.find(({ id }) => id === task.projectId)?.name ?? null,
    parent: titleOf(task.parentId),
    blockedBy: task.blockedBy.map(titleOf),
    deleted: task.deletedAt !== null,
  });
  return new Map(tasks.map((task) => [task.id, fieldsOf(task)]));
}

function isAsAsked(before: Map<number, Fields>, after: Map<number, Fields>, conversation: Conversation): boolean {
  const { changes = {}, adds = [] } = withDates(conversation);
  const added = [...after].flatMap(([id, task]) => (before.has(id) || task.deleted ? [] : [task]));
  const isAdded = ({ title, ...fields }: (typeof adds)[number]): boolean =>
    added.some(
      (task) =>
        String(task.title).toLowerCase().includes(title.toLowerCase()) &&
        isDeepStrictEqual(task, { ...task, ...fields }),
    );
  return (
    [...before].every(([id, task]) => isDeepStrictEqual(after.get(id), { ...task, ...changes[String(task.title)] })) &&
    added.length === adds.length &&
    adds.every(isAdded)
  );
}

/** Plays one conversation in a new thread. It approves each confirmation, except a plan's offer to reschedule. */
export async function play(tasks: readonly Fields[], conversation: Conversation, send: Send): Promise<Verdict> {
  const { ability, say, shows = [], showsAny, hides = [] } = conversation;
  await seed(tasks, send);
  const before = await readTasks(send);
  const replies: Reply[] = [];
  let beforeLast = before;
  for (const message of say) {
    if (replies.length > 0) beforeLast = await readTasks(send);
    const reply = await send<Reply>('POST', '/api/Chat/send', { message, threadId: replies[0]?.threadId });
    replies.push(reply);
    if (reply.confirmation && ability !== 'plan')
      await send('POST', `/api/Chat/confirmations/${reply.confirmation.id}`, { approve: true });
  }
  const after = await readTasks(send);
  const isNamed = (title: string): boolean => replies.at(-1)?.message.includes(title) ?? false;
  const isStoredRight = isAsAsked(before, after, conversation);
  return {
    isRight: isStoredRight && shows.every(isNamed) && (showsAny?.some(isNamed) ?? true) && !hides.some(isNamed),
    isWrongWrite: !isStoredRight && !isDeepStrictEqual(beforeLast, after),
    replies,
  };
}
