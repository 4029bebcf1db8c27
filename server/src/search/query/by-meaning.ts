import { sql } from 'kysely';
import { AppError } from '../../../../core/src/api/errors.ts';
import { type Message, msg } from '../../../../core/src/i18n/message.ts';
import type { SearchDeps } from '../deps.ts';
import { isOurIndex } from '../index/version.ts';
import { cosine, signBits } from '../vectors.ts';
import type { Hit } from './hit.ts';

/** Sign bits only roughly order vectors, so this many are scored again with their whole vector. */
const candidates = 300;

export interface NearHit extends Hit {
  cosine: number;
}

export interface NearHits {
  /** Closest first. */
  hits: NearHit[];
  /** Why there are none. */
  notice: Message | null;
}

async function embedQuery({ embedder }: SearchDeps, text: string): Promise<Float32Array | Message> {
  if (!embedder) return msg('Search by meaning is turned off on this server.');
  if (!embedder.canRead(text)) return msg('The model on this server knows English words only.');
  try {
    const [vector] = await embedder.embed([text]);
    return vector as Float32Array;
  } catch (error) {
    if (error instanceof AppError && error.kind === 'unavailable' && error.wording) return error.wording;
    throw error;
  }
}

export async function findByMeaning(
  deps: SearchDeps,
  spaceIds: readonly string[],
  text: string,
  { titlesOnly = false } = {},
): Promise<NearHits> {
  const vector = await embedQuery(deps, text);
  if ('id' in vector) return { hits: [], notice: vector };
  const nearest = deps.db
    .selectFrom('search_signs')
    .select('passage_id')
    .where(isOurIndex(deps))
    .where('space_id', 'in', spaceIds)
    .$if(titlesOnly, (query) => query.where('is_title', '=', true))
    .orderBy(sql`bit_count(bits # ${signBits(vector)}::varbit)`)
    .orderBy('passage_id', 'desc')
    .limit(candidates);
  const rows = await deps.db
    .selectFrom('search_passages as passage')
    .leftJoin('search_files as file', 'file.id', 'passage.file_id')
    .select(['passage.task_id as taskId', 'source', 'text', 'attachment_id as attachmentId', 'page', 'vector'])
    .where('passage.id', '=', sql<number>`any(array${nearest})`)
    .$narrowType<{ vector: Buffer }>()
    .execute();
  const hits = rows
    .filter(({ text }) => deps.embedder?.canRead(text))
    .map(({ vector: stored, ...hit }) => ({ ...hit, cosine: cosine(vector, stored) }));
  return { hits: hits.sort((a, b) => b.cosine - a.cosine), notice: null };
}
