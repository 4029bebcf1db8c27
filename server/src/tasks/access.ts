import { forbidden, notFound } from '../../../core/src/api/errors.ts';
import type { Principal, Space } from '../../../core/src/api/rights.ts';
import type { Abilities, Task } from '../../../core/src/api/schemas/tasks.ts';
import type { ShownTask } from '../../../core/src/tasks/record.ts';
import { requireRight } from '../identity/policy.ts';
import type { TaskContext } from './deps.ts';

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

export async function readableSpace({ directory }: TaskContext, principal: Principal, spaceId: string): Promise<Space> {
  requireRight(principal, 'tasks:read');
  const space = findSpace(principal, spaceId) ?? (await directory.visit(principal, spaceId));
  if (!space) throw notFound('Space', spaceId);
  return space;
}

/** The spaces that bound a read: the one named, or else all of the caller's own. */
export async function readableSpaceIds(
  context: TaskContext,
  principal: Principal,
  spaceId?: string,
): Promise<string[]> {
  if (spaceId !== undefined) return [(await readableSpace(context, principal, spaceId)).id];
  requireRight(principal, 'tasks:read');
  return spaceIdsOf(principal);
}

export function abilities(principal: Principal, { spaceId, createdBy }: Owned): Abilities {
  const position = findSpace(principal, spaceId)?.position;
  const edit = (position === 'member' || position === 'admin') && principal.rights.includes('tasks:write');
  return { edit, delete: edit && (position === 'admin' || createdBy === principal.person.id) };
}

/** `deed` completes "may …", as in "delete task 7". */
export function requireOwnership(principal: Principal, thing: Owned, deed: string): void {
  if (abilities(principal, thing).delete) return;
  throw forbidden(`Only its creator or an admin of the organization may ${deed}.`);
}

export function presentTask(principal: Principal, record: ShownTask): Task {
  return {
    id: record.id,
    spaceId: record.spaceId,
    title: record.title,
    description: record.description,
    status: record.status,
    priority: record.priority,
    due: record.due,
    repeat: record.repeat,
    repeatAfterCompletion: record.repeatAfterCompletion,
    timeZone: record.timeZone,
    remindBefore: record.remindBefore,
    projectId: record.projectId,
    parentId: record.parentId,
    assigneeId: record.assigneeId,
    labels: record.labels,
    version: record.version,
    createdBy: record.createdBy,
    createdAt: record.createdAt,
    updatedAt: record.updatedAt,
    completedAt: record.completedAt,
    deletedAt: record.deletedAt,
    can: abilities(principal, record),
  };
}
