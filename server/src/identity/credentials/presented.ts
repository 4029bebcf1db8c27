import type { Context } from 'koa';
import type { Scheme } from '../../../../core/src/api/rights.ts';
import { Refusal } from '../refusal.ts';
import type { Presented } from './admission.ts';
import { keyPrefix } from './secrets.ts';

export const fileCookieName = 'remit_files';

function fromAuthorization(header: string): Presented {
  const space = header.indexOf(' ');
  const method = header.slice(0, space).toLowerCase();
  const secret = header.slice(space + 1).trim();
  if (method === 'bearer') return { scheme: secret.startsWith(keyPrefix) ? 'key' : 'bearer', secret };
  if (method !== 'basic') throw new Refusal('InvalidCredential', 'Authorization must be Bearer or Basic.');

  const pair = Buffer.from(secret, 'base64').toString();
  const password = pair.slice(pair.indexOf(':') + 1);
  if (password.startsWith(keyPrefix)) return { scheme: 'basic', secret: password };
  throw new Refusal('InvalidKey', 'Basic takes an API key as the password, never the password of an account.');
}

/** Picks the one credential that the request will be judged by. If that is wrong, no other is tried. */
export function presentedIn(ctx: Context, accepted: readonly Scheme[]): Presented | undefined {
  const feedSecret = ctx.params.secret;
  if (feedSecret !== undefined && accepted.includes('feed')) return { scheme: 'feed', secret: feedSecret };

  const { authorization, 'x-api-key': key } = ctx.req.headers;
  if (authorization !== undefined && key !== undefined) {
    throw new Refusal('InvalidCredential', 'Send one credential: Authorization or X-Api-Key, not both.');
  }
  if (authorization !== undefined) return fromAuthorization(authorization);
  if (key !== undefined) return { scheme: 'key', secret: String(key) };

  // A browser sends the cookie unasked, so it counts only for reading, whatever a route declares.
  const isReading = ctx.method === 'GET' || ctx.method === 'HEAD';
  const cookie = isReading && accepted.includes('cookie') ? ctx.cookies.get(fileCookieName) : undefined;
  return cookie ? { scheme: 'cookie', secret: cookie } : undefined;
}
