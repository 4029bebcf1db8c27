import type { Context } from 'koa';
import type { Written } from '../service.ts';

/** Sets the header with the change's id, which a client needs for undo, and returns the result. */
export function withChangeId<Result>(ctx: Context, { result, changeId }: Written<Result>): Result {
  if (changeId) ctx.set('X-Change-Id', changeId);
  return result;
}
