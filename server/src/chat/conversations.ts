import type { Message, Thread } from '../../../core/src/api/schemas/chat.ts';
import { messagesOf } from './present.ts';
import type { ChatDb, FileRow } from './tables.ts';
import { toThread } from './thread-store.ts';
import type { TurnStore } from './turn-store.ts';

export interface ExportedThread extends Thread {
  messages: Omit<Message, 'metadata'>[];
}

/** Exports or erases all of a person's conversations. */
export interface Conversations {
  export(personId: string): AsyncIterable<ExportedThread>;
  files(personId: string): AsyncIterable<Pick<FileRow, 'id' | 'name' | 'content'>>;
  /** Token counts stay, or erasing would renew the day's budget. */
  erase(personId: string): Promise<void>;
}

export function createConversations(db: ChatDb, turns: TurnStore): Conversations {
  return {
    async *export(personId) {
      const threads = await db
        .selectFrom('chat_threads')
        .selectAll()
        .where('person_id', '=', personId)
        .where('message_count', '>', 0)
        .orderBy('created_at')
        .execute();
      for (const thread of threads) {
        const rows = await turns.between(thread.id, 0, thread.message_count);
        yield { ...toThread(thread), messages: rows.flatMap(messagesOf) };
      }
    },
    async *files(personId) {
      const own = db.selectFrom('chat_files').where('person_id', '=', personId);
      // One at a time, since each may be large.
      for (const { id } of await own.select('id').orderBy('created_at').execute()) {
        yield* await own.select(['id', 'name', 'content']).where('id', '=', id).execute();
      }
    },
    async erase(personId) {
      await db.deleteFrom('chat_files').where('person_id', '=', personId).execute();
      await db.deleteFrom('chat_threads').where('person_id', '=', personId).execute();
    },
  };
}
