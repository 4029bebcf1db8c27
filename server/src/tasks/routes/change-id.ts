import type { Context } from 'koa';
import type { Written } from '../service.ts';

/** Names the change in a header, where a client finds it for Undo, and hands back the result. */
export function withChangeId<Result>(ctx: Context, { result, changeId }: Written<Result>): Result {
  if (changeId) ctx.set('X-Change-Id', changeId);
  return result;
}
