import type { Principal } from '../../../core/src/api/rights.ts';
import type { MessagePage, MessageQuery } from '../../../core/src/api/schemas/chat.ts';
import type { ChatParts } from './parts.ts';
import { toMessages } from './present.ts';
import { repairAbandoned } from './repair.ts';

/** Turn n holds messages 2n and 2n + 1, so any page is a cheap range query. */
export async function readHistory(
  principal: Principal,
  threadId: string,
  { page, pageSize, sortOrder }: MessageQuery,
  parts: ChatParts,
): Promise<MessagePage> {
  await repairAbandoned(principal, parts);
  const { messageCount: totalCount } = await parts.threads.get(principal.person.id, threadId);
  const passed = (page - 1) * pageSize;
  const first = sortOrder === 'asc' ? passed : Math.max(totalCount - passed - pageSize, 0);
  const end = sortOrder === 'asc' ? Math.min(passed + pageSize, totalCount) : totalCount - passed;

  const rows = first < end ? await parts.turns.between(threadId, Math.floor(first / 2), Math.ceil(end / 2)) : [];
  const messages = (await toMessages(rows, principal, parts)).slice(first % 2, (first % 2) + end - first);
  if (sortOrder === 'desc') messages.reverse();
  return { threadId, messages, totalCount, page, pageSize, hasMore: passed + pageSize < totalCount };
}
