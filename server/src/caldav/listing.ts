import type { CalendarList, Todo } from '../tasks/calendar/service.ts';
import { chunksOf } from '../tasks/store/bulk.ts';
import type { Member } from './members.ts';
import { todoPath } from './paths.ts';
import { describe, todoProperties, type Wanted } from './properties.ts';
import type { DavRequest } from './request.ts';
import { etagOf, writeTodo } from './todo/write.ts';
import { response, status } from './xml/write.ts';

/** Small, so that the event loop is free every few milliseconds. */
export const todosPerPage = 250;

function wantsText(wanted: Wanted): boolean {
  return Array.isArray(wanted) && wanted.includes('c:calendar-data');
}

export function describeTodo(path: string, list: CalendarList, todo: Todo, wanted: Wanted): string {
  return describe(path, todoProperties(list, etagOf(todo), wantsText(wanted) ? writeTodo(todo) : undefined), wanted);
}

/** Reads the tasks themselves only if their text is asked for, or is needed to pick among them. */
export async function* describeMembers(
  { calendar }: DavRequest,
  list: CalendarList,
  members: readonly Member[],
  wanted: Wanted,
  matches?: (todo: Todo) => boolean,
): AsyncGenerator<string> {
  const removed = members.filter(({ etag }) => etag === null);
  yield removed.map(({ name }) => response(todoPath(list, name), status(404))).join('');
  const present = members.filter((member): member is Member & { etag: string } => member.etag !== null);
  if (!matches && !wantsText(wanted)) {
    yield present.map(({ name, etag }) => describe(todoPath(list, name), todoProperties(list, etag), wanted)).join('');
    return;
  }
  for (const names of chunksOf(
    present.map(({ name }) => name),
    todosPerPage,
  )) {
    for await (const todos of calendar.findAll(list, names)) {
      const picked = matches ? todos.filter(matches) : todos;
      yield picked.map((todo) => describeTodo(todoPath(list, todo.name), list, todo, wanted)).join('');
    }
  }
}
