import type { Context } from 'koa';
import type { WriteOptions, Written } from '../service.ts';

/** Sets the header with the change's id, which a client needs for undo, and returns the result. */
export function withChangeId<Result>(ctx: Context, { result, changeId }: Written<Result>): Result {
  if (changeId) ctx.set('X-Change-Id', changeId);
  return result;
}

/** Makes a write safe to repeat if it has an Idempotency-Key. A key counts only for the route that it was sent to. */
export function idempotent(ctx: Context, body?: unknown): WriteOptions {
  const key = ctx.get('idempotency-key');
  return key
    ? { idempotency: { key: `${ctx.method} ${ctx.path} ${key}`, fingerprint: JSON.stringify(body ?? null) } }
    : {};
}
