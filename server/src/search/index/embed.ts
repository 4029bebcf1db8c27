import { sql } from 'kysely';
import type { Embedder } from '../../inference/embedder.ts';
import type { SearchDeps } from '../deps.ts';
import type { SearchDb } from '../tables.ts';
import { quantize, signBits } from '../vectors.ts';
import { lockName, stepUnderLock } from './locks.ts';

const passagesPerStep = 64;

export async function spacesToEmbed({ db }: SearchDeps): Promise<string[]> {
  const rows = await db
    .selectFrom('search_passages')
    .select('space_id')
    .where('vector', 'is', null)
    .distinct()
    .execute();
  return rows.map((row) => row.space_id);
}

/** A passage that was deleted meanwhile is left out. */
export async function storeVectors(db: SearchDb, ids: readonly number[], vectors: Float32Array[]): Promise<void> {
  await sql`
    with embedded as (
      update search_passages set vector = given.vector
      from unnest(${ids}::bigint[], ${vectors.map(quantize)}::bytea[], ${vectors.map(signBits)}::varbit[])
        as given (id, vector, bits)
      where search_passages.id = given.id
      returning given.id, source = 'title', space_id, bits
    )
    insert into search_signs (passage_id, is_title, space_id, bits) select * from embedded
  `.execute(db);
}

/** Embeds the newest passages first, so that a new task does not wait for an import. */
export function embedSpace(deps: SearchDeps, embedder: Embedder, spaceId: string): Promise<boolean> {
  return stepUnderLock(deps, lockName('embed', spaceId), async (tx) => {
    const waiting = await tx
      .selectFrom('search_passages')
      .select(['id', 'text'])
      .where('space_id', '=', spaceId)
      .where('vector', 'is', null)
      .orderBy('id', 'desc')
      .limit(passagesPerStep)
      .execute();
    if (waiting.length === 0) return false;
    let room = embedder.charactersPerCall;
    const batch = waiting.filter(({ text }) => {
      room -= text.length;
      return room >= 0;
    });
    const [ids, texts] = [batch.map(({ id }) => id), batch.map(({ text }) => text)];
    await storeVectors(tx, ids, await embedder.embed(texts, { isBackground: true }));
    return batch.length < waiting.length || waiting.length === passagesPerStep;
  });
}
