import { forbidden, notFound } from '../../../core/src/api/errors.ts';
import type { Principal, Space } from '../../../core/src/api/rights.ts';
import type { Abilities, Task } from '../../../core/src/api/schemas/tasks.ts';
import { type Message, msg } from '../../../core/src/i18n/message.ts';
import { type PublicTask, replyFields } from '../../../core/src/tasks/fields.ts';
import { requireRight } from '../identity/policy.ts';
import type { TaskDeps } from './deps.ts';

interface Owned {
  spaceId: string;
  createdBy: string;
}

export function spaceIdsOf(principal: Principal): string[] {
  return principal.spaces.map((space) => space.id);
}

export function findSpace(principal: Principal, spaceId: string): Space | undefined {
  return principal.spaces.find((space) => space.id === spaceId);
}

/** One of the caller's own spaces; the personal one unless another is named. */
export function ownSpace(principal: Principal, spaceId: string | undefined): Space {
  if (spaceId === undefined) return principal.spaces[0];
  const space = findSpace(principal, spaceId);
  if (!space) throw notFound('Space', spaceId);
  return space;
}

export async function readableSpace({ directory }: TaskDeps, principal: Principal, spaceId: string): Promise<Space> {
  requireRight(principal, 'tasks:read');
  const space = findSpace(principal, spaceId) ?? (await directory.visit(principal, spaceId));
  if (!space) throw notFound('Space', spaceId);
  return space;
}

/** The spaces that bound a read: the one named, or else all of the caller's own. */
export async function readableSpaceIds(deps: TaskDeps, principal: Principal, spaceId?: string): Promise<string[]> {
  if (spaceId !== undefined) return [(await readableSpace(deps, principal, spaceId)).id];
  requireRight(principal, 'tasks:read');
  return spaceIdsOf(principal);
}

export function abilities(principal: Principal, { spaceId, createdBy }: Owned): Abilities {
  const position = findSpace(principal, spaceId)?.position;
  const edit = (position === 'member' || position === 'admin') && principal.rights.includes('tasks:write');
  return { edit, delete: edit && (position === 'admin' || createdBy === principal.person.id) };
}

/** `action` completes "may …", as in "delete task 7". */
export function requireOwnership(principal: Principal, thing: Owned, action: Message): void {
  if (abilities(principal, thing).delete) return;
  throw forbidden(msg('Only its creator or an admin of the organization may {action}.', { action }));
}

/** V8 stores an object that gains this many keys one by one in a slower form, so replies start as a copy of this. */
const emptyTask = Object.fromEntries([...replyFields, 'can'].map((field) => [field, null]));

export function presentTask(principal: Principal, record: PublicTask): Task {
  const task: Record<string, unknown> = { ...emptyTask };
  for (const field of replyFields) task[field] = record[field];
  task.can = abilities(principal, record);
  return task as Task;
}
