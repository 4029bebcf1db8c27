import { randomUUID } from 'node:crypto';
import { type QueryCreator, sql } from 'kysely';
import pg from 'pg';
import type { Ending } from '../../../core/src/api/schemas/chat.ts';
import type { Turn } from '../agent/conversation.ts';
import type { Proposal } from '../agent/turn.ts';
import { truncate } from '../lib/text.ts';
import type { Taint } from '../tools/taint.ts';
import type { ChatDb, ChatTables, TurnRow } from './tables.ts';

export const leaseSeconds = 8;
const titleLength = 50;
const previewLength = 100;
const uniqueViolation = '23505';

const now = sql<string>`now()`;
const leaseEnd = sql<string>`now() + make_interval(secs => ${leaseSeconds})`;

export interface NewTurn {
  personId: string;
  /** Without one, the turn starts a thread. */
  threadId?: string;
  message: string;
  idempotency?: { key: string; fingerprint: string };
}

interface Progress extends Pick<Turn, 'id' | 'steps'> {
  taint: Taint;
}

export interface EndedTurn extends Progress, Pick<Turn, 'reply' | 'listing'> {
  ending: Ending;
  suggestions: string[];
  proposal?: Proposal;
}

/**
 * A turn locks its thread with a lease, which holds no connection during model calls and expires if the server dies.
 * Each update is one statement, and applies only to a running turn.
 */
export class TurnStore {
  readonly #db: ChatDb;

  constructor(db: ChatDb) {
    this.#db = db;
  }

  /** Returns undefined if the thread is busy or someone else's, or the idempotency key is taken. */
  async begin({ personId, threadId, message, idempotency }: NewTurn): Promise<TurnRow | undefined> {
    const opening = truncate(message, titleLength);
    const takeThread = (db: QueryCreator<ChatTables>) =>
      threadId
        ? db
            .updateTable('chat_threads')
            .set((eb) => ({
              is_busy: true,
              message_count: eb('message_count', '+', 1),
              opening: eb.fn.coalesce('opening', eb.val(opening)),
            }))
            .where((eb) => eb.and({ id: threadId, person_id: personId, is_busy: false }))
            .returning(['id', 'message_count'])
        : db
            .insertInto('chat_threads')
            .values({ id: randomUUID(), person_id: personId, is_busy: true, message_count: 1, opening })
            .returning(['id', 'message_count']);
    try {
      const { rows } = await sql<TurnRow>`
        with thread as (${takeThread(this.#db)})
        insert into chat_turns (id, thread_id, person_id, position, message, idempotency_key, fingerprint, lease_until)
        select ${randomUUID()}, id, ${personId}, message_count / 2, ${message},
          ${idempotency?.key ?? null}, ${idempotency?.fingerprint ?? null}, ${leaseEnd}
        from thread
        returning *`.execute(this.#db);
      return rows[0];
    } catch (error) {
      if (error instanceof pg.DatabaseError && error.code === uniqueViolation) return undefined;
      throw error;
    }
  }

  /** Returns those that are still running. */
  async renew(ids: readonly string[]): Promise<Set<string>> {
    const rows = await this.#db
      .updateTable('chat_turns')
      .set({ lease_until: leaseEnd })
      .where('id', 'in', ids)
      .where('ending', 'is', null)
      .returning('id')
      .execute();
    return new Set(rows.map(({ id }) => id));
  }

  /** False if the turn is no longer running. */
  async checkpoint({ id, steps, taint }: Progress): Promise<boolean> {
    const { numUpdatedRows } = await this.#db
      .updateTable('chat_turns')
      .set({ steps: JSON.stringify(steps), exposure: JSON.stringify(taint), lease_until: leaseEnd })
      .where('id', '=', id)
      .where('ending', 'is', null)
      .executeTakeFirst();
    return numUpdatedRows > 0n;
  }

  end(turn: EndedTurn): Promise<TurnRow | undefined> {
    const { reply } = turn;
    return this.#db
      .with('turn', (db) =>
        db
          .updateTable('chat_turns')
          .set({
            ending: turn.ending,
            ended_at: now,
            reply,
            steps: JSON.stringify(turn.steps),
            exposure: JSON.stringify(turn.taint),
            listing: JSON.stringify(turn.listing),
            suggestions: JSON.stringify(turn.suggestions),
            proposal: turn.proposal ? JSON.stringify(turn.proposal) : null,
          })
          .where('id', '=', turn.id)
          .where('ending', 'is', null)
          .returningAll(),
      )
      .with('thread', (db) =>
        db
          .updateTable('chat_threads')
          .set((eb) => ({
            is_busy: false,
            is_active: true,
            message_count: eb('message_count', '+', 1),
            preview: truncate(reply, previewLength),
            updated_at: now,
          }))
          .where('id', '=', (eb) => eb.selectFrom('turn').select('thread_id')),
      )
      .selectFrom('turn')
      .selectAll()
      .executeTakeFirst();
  }

  /** Leaves the thread as if the message had not been sent. */
  async discard(id: string): Promise<void> {
    await this.#db
      .with('turn', (db) =>
        db.deleteFrom('chat_turns').where('id', '=', id).where('ending', 'is', null).returning('thread_id'),
      )
      .updateTable('chat_threads')
      .set((eb) => ({
        is_busy: false,
        message_count: eb('message_count', '-', 1),
        opening: sql`case when message_count > 1 then opening end`,
      }))
      .where('id', '=', (eb) => eb.selectFrom('turn').select('thread_id'))
      .execute();
  }

  /** From `first` up to but not including `end`, oldest first. */
  async between(threadId: string, first: number, end: number): Promise<TurnRow[]> {
    if (end <= Math.max(first, 0)) return [];
    return this.#db
      .selectFrom('chat_turns')
      .selectAll()
      .where('thread_id', '=', threadId)
      .where('position', '>=', first)
      .where('position', '<', end)
      .orderBy('position')
      .execute();
  }

  find(personId: string, by: { id: string } | { idempotency_key: string }): Promise<TurnRow | undefined> {
    return this.#db
      .selectFrom('chat_turns')
      .selectAll()
      .where((eb) => eb.and({ person_id: personId, ...by }))
      .executeTakeFirst();
  }

  abandoned(personId: string): Promise<TurnRow[]> {
    return this.#db
      .selectFrom('chat_turns')
      .selectAll()
      .where('person_id', '=', personId)
      .where('ending', 'is', null)
      .where('lease_until', '<', now)
      .execute();
  }

  async update(
    id: string,
    fields: Partial<Pick<TurnRow, 'decision' | 'idempotency_key'> & { proposal: string }>,
  ): Promise<void> {
    await this.#db.updateTable('chat_turns').set(fields).where('id', '=', id).execute();
  }
}
