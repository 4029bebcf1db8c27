import type { Action } from '../../../core/src/api/schemas/tasks.ts';
import type { DeliveryType, WebhookEvent } from '../../../core/src/api/schemas/webhooks.ts';
import { changedFields, type PublicTask, replyFields, type TaskRecord } from '../../../core/src/tasks/fields.ts';
import type { EntryHead } from '../tasks/feed/journal-feed.ts';
import type { Entry } from '../tasks/journal/entries.ts';

/** The body of a delivery in the format `json`. */
export interface Payload {
  type: DeliveryType;
  timestamp: string;
  data: {
    spaceId: string;
    actorId: string;
    changeId?: string;
    /** As the change left it. */
    task?: PublicTask;
    /** Of a `task.updated`. */
    changedFields?: string[];
    comment?: { id: number; text: string };
    /** Of a summary. */
    count?: number;
  };
}

const events: Partial<Record<Action, WebhookEvent>> = {
  created: 'task.created',
  restored: 'task.created',
  updated: 'task.updated',
  skipped: 'task.updated',
  completed: 'task.completed',
  deleted: 'task.deleted',
  commentAdded: 'comment.created',
};

function publicPart(task: TaskRecord): PublicTask {
  return Object.fromEntries(replyFields.map((field) => [field, task[field]])) as PublicTask;
}

/** A move is a deletion in one space and a creation in the other, and neither learns the other's side of it. */
function eventOf(spaceId: string, { action, before, after }: Entry): [WebhookEvent | undefined, TaskRecord | null] {
  if (!before || before.spaceId === after?.spaceId) {
    const staysInTrash = !!before?.deletedAt && !!after?.deletedAt;
    return [staysInTrash ? undefined : events[action], after];
  }
  const [event, task] =
    before.spaceId === spaceId ? (['task.deleted', before] as const) : (['task.created', after] as const);
  return [task?.deletedAt ? undefined : event, task];
}

/** Undefined for a change that is no event, such as a new file. */
export function payloadOf(spaceId: string, entry: Entry): Payload | undefined {
  const [type, task] = eventOf(spaceId, entry);
  if (!type || !task) return undefined;
  const { at, actorId, batchId, before, item } = entry;
  return {
    type,
    timestamp: at,
    data: {
      task: publicPart(task),
      changeId: batchId,
      spaceId,
      actorId,
      ...(type === 'task.updated' && before && { changedFields: changedFields(before, task) }),
      ...(type === 'comment.created' && item && { comment: { id: item.id, text: item.text } }),
    },
  };
}

export function summaryOf(spaceId: string, { via, at, actorId, batchId }: EntryHead, count: number): Payload {
  const type = via === 'import' ? 'tasks.imported' : 'tasks.changed';
  return { type, timestamp: at, data: { count, changeId: batchId, spaceId, actorId } };
}

export function isWanted({ type }: Payload, wanted: readonly WebhookEvent[]): boolean {
  if (type === 'tasks.imported') return wanted.includes('task.created');
  return wanted.some((event) => (type === 'tasks.changed' ? event.startsWith('task.') : event === type));
}
