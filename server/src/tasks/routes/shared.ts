import type { Context } from 'koa';
import { z } from 'zod';
import { IdParameter, SpaceId } from '../../../../core/src/api/schemas/tasks.ts';
import type { Written } from '../service.ts';

export const ById = z.object({ id: IdParameter });

export const InSpace = z.object({
  spaceId: SpaceId.optional().describe('Look in this space only. Support staff must name the one they visit'),
});

/** Names the change in a header, where a client finds it for Undo, and hands back the result. */
export function withChangeId<Result>(ctx: Context, { result, changeId }: Written<Result>): Result {
  if (changeId) ctx.set('X-Change-Id', changeId);
  return result;
}
