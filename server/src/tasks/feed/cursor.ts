import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { z } from 'zod';
import { invalidInput } from '../../../../core/src/api/errors.ts';
import { limits } from '../../../../core/src/api/limits.ts';
import { SpaceId } from '../../../../core/src/tasks/values.ts';

const Count = z.int().min(0);

const Position = z.object({
  batch: Count,
  /** The last entry read in that batch. Absent once all of it has been. */
  entryId: Count.optional(),
  /** The newest batch when the follower began, or last caught up. The cursor is valid while that batch is on record. */
  base: Count,
  /** What `can` depends on. When it changes, the whole space is sent again. */
  access: z.string(),
});
export type Position = z.infer<typeof Position>;

const Positions = z.array(z.tuple([SpaceId, Position]));

/** How far a follower has read in each space. */
export type Cursor = Map<string, Position>;

/** Compressed, so that it fits a URL for someone in a hundred spaces. */
export function writeCursor(cursor: Cursor): string {
  return deflateRawSync(JSON.stringify([...cursor])).toString('base64url');
}

export function readCursor(text: string | undefined): Cursor {
  if (!text) return new Map();
  try {
    const json = inflateRawSync(Buffer.from(text, 'base64url'), { maxOutputLength: limits.jsonBytes });
    return new Map(Positions.parse(JSON.parse(json.toString())));
  } catch {
    throw invalidInput('cursor: must be the cursor of an earlier answer from /api/sync');
  }
}
