import { randomUUID } from 'node:crypto';
import { type Expression, type ExpressionBuilder, type SqlBool, sql } from 'kysely';
import { notFound } from '../../../core/src/api/errors.ts';
import type { Thread, ThreadPage, ThreadPatch, ThreadQuery } from '../../../core/src/api/schemas/chat.ts';
import type { ChatDb, ChatTables, ThreadRow } from './tables.ts';

type Threads = ExpressionBuilder<ChatTables, 'chat_threads'>;

export function toThread(row: ThreadRow): Thread {
  return {
    id: row.id,
    title: row.name ?? row.opening ?? 'New conversation',
    preview: row.preview,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    messageCount: row.message_count,
    isActive: row.is_active,
  };
}

function containsText(eb: Threads, text: string): Expression<SqlBool> {
  const pattern = `%${text.replaceAll(/[\\%_]/g, '\\$&')}%`;
  const turns = eb
    .selectFrom('chat_turns')
    .select('chat_turns.id')
    .whereRef('thread_id', '=', 'chat_threads.id')
    .where((turn) => turn('message', 'ilike', pattern).or('reply', 'ilike', pattern));
  return eb.or([eb('name', 'ilike', pattern), eb.exists(turns)]);
}

/** Every query filters by owner, so another person's thread is not found. */
export class ThreadStore {
  readonly #db: ChatDb;

  constructor(db: ChatDb) {
    this.#db = db;
  }

  async create(personId: string): Promise<Thread> {
    const row = await this.#db
      .insertInto('chat_threads')
      .values({ id: randomUUID(), person_id: personId, is_listed_empty: true })
      .returningAll()
      .executeTakeFirstOrThrow();
    return toThread(row);
  }

  async get(personId: string, id: string): Promise<Thread> {
    const row = await this.#db
      .selectFrom('chat_threads')
      .selectAll()
      .where((eb) => eb.and({ id, person_id: personId }))
      .executeTakeFirstOrThrow(() => notFound('Thread', id));
    return toThread(row);
  }

  async list(personId: string, { page, pageSize, sortBy, sortOrder, isActive, q }: ThreadQuery): Promise<ThreadPage> {
    let found = this.#db
      .selectFrom('chat_threads')
      .where('person_id', '=', personId)
      .where((eb) => eb('message_count', '>', 0).or('is_listed_empty', '=', true));
    if (isActive !== undefined) found = found.where('is_active', '=', isActive);
    if (q?.trim()) found = found.where((eb) => containsText(eb, q.trim()));

    const [rows, { totalCount }] = await Promise.all([
      found
        .selectAll()
        .orderBy(sortBy === 'CreatedAt' ? 'created_at' : 'updated_at', sortOrder)
        .orderBy('id')
        .offset((page - 1) * pageSize)
        .limit(pageSize)
        .execute(),
      found.select(sql<number>`count(*)`.as('totalCount')).executeTakeFirstOrThrow(),
    ]);
    return { threads: rows.map(toThread), totalCount, page, pageSize, hasMore: page * pageSize < totalCount };
  }

  async change(personId: string, id: string, { title, isActive }: ThreadPatch): Promise<Thread> {
    const row = await this.#db
      .updateTable('chat_threads')
      .set((eb) => ({ name: title ?? eb.ref('name'), is_active: isActive }))
      .where((eb) => eb.and({ id, person_id: personId }))
      .returningAll()
      .executeTakeFirstOrThrow(() => notFound('Thread', id));
    return toThread(row);
  }

  async remove(personId: string, id: string): Promise<void> {
    await this.#db
      .deleteFrom('chat_threads')
      .where((eb) => eb.and({ id, person_id: personId }))
      .returning('id')
      .executeTakeFirstOrThrow(() => notFound('Thread', id));
  }

  /** Removes threads left by a failed first message. They last a day, since a stream has revealed their id. */
  async removeUnused(): Promise<void> {
    await this.#db
      .deleteFrom('chat_threads')
      .where((eb) => eb.and({ message_count: 0, is_listed_empty: false }))
      .where('created_at', '<', sql<string>`now() - interval '1 day'`)
      .execute();
  }
}
