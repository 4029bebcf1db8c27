import type { Principal } from '../../../core/src/api/rights.ts';
import type { Message, Receipt, Reply } from '../../../core/src/api/schemas/chat.ts';
import type { Task } from '../../../core/src/api/schemas/tasks.ts';
import type { AgentDeps } from '../agent/turn.ts';
import { translatorFor } from '../lib/i18n.ts';
import type { StoredChange } from '../tasks/service.ts';
import { confirmationOf } from './confirmations.ts';
import type { TurnRow } from './tables.ts';

type Metadata = NonNullable<Message['metadata']>;

function toReceipt({ id, action, task, undone }: StoredChange): Receipt[] {
  const kind = action === 'created' || action === 'completed' || action === 'deleted' ? action : 'updated';
  return task ? [{ id, kind, action, task, undone }] : [];
}

/** Loads receipts and listed tasks with the caller's current rights, in two queries for all the turns. */
async function loadMetadata(
  rows: readonly TurnRow[],
  principal: Principal,
  { tasks }: AgentDeps,
): Promise<(row: TurnRow) => Metadata> {
  const mayRead = principal.rights.includes('tasks:read');
  const batchIds = rows.filter(({ steps }) => steps.length > 0).map(({ id }) => id);
  const taskIds = [...new Set(rows.flatMap(({ listing }) => listing.taskIds))];
  const [changes, listed] = await Promise.all([
    batchIds.length > 0 ? tasks.changesIn(principal, batchIds) : undefined,
    mayRead && taskIds.length > 0 ? tasks.getMany(principal, taskIds) : [],
  ]);
  const tasksById = new Map(listed.map((task): [number, Task] => [task.id, task]));

  return (row) => ({
    functionCalls: row.steps
      .flatMap(({ calls }) => calls)
      .map(({ name, arguments: given, result, at }) => ({ name, arguments: given, result, timestamp: at })),
    ending: row.ending ?? 'interrupted',
    tasks: row.listing.taskIds.flatMap((id) => tasksById.get(id) ?? []),
    caption: row.listing.caption ?? null,
    suggestions: row.suggestions,
    changes: changes?.get(row.id)?.flatMap(toReceipt) ?? [],
    confirmation: confirmationOf(row, translatorFor(principal.person.locale)),
  });
}

export async function toReply(row: TurnRow, principal: Principal, deps: AgentDeps): Promise<Reply> {
  const describe = await loadMetadata([row], principal, deps);
  const { suggestions, changes, confirmation, ...metadata } = describe(row);
  return {
    threadId: row.thread_id,
    messageId: row.id,
    message: row.reply,
    createdAt: row.ended_at ?? row.started_at,
    suggestions,
    changes,
    confirmation,
    metadata,
  };
}

/** A turn's user message, and its reply once it has ended. */
export function messagesOf(row: TurnRow): Omit<Message, 'metadata'>[] {
  const asked = {
    id: row.message_id,
    role: 'user',
    content: row.message,
    createdAt: row.started_at,
    ...(row.files.length > 0 && { files: row.files }),
  } as const;
  return row.ended_at
    ? [asked, { id: row.id, role: 'assistant', content: row.reply, createdAt: row.ended_at }]
    : [asked];
}

export async function toMessages(rows: readonly TurnRow[], principal: Principal, deps: AgentDeps): Promise<Message[]> {
  const describe = await loadMetadata(rows, principal, deps);
  return rows.flatMap((row) =>
    messagesOf(row).map((message) => ({ ...message, metadata: message.role === 'user' ? null : describe(row) })),
  );
}
