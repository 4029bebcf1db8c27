import type { Context } from 'koa';
import type { Scheme } from '../../../../core/src/api/rights.ts';
import { CredentialError } from '../credential-error.ts';
import type { RawCredential } from './auth-result.ts';
import { keyPrefix } from './secrets.ts';

export const fileCookieName = 'remit_files';

function fromAuthorization(header: string): RawCredential {
  const space = header.indexOf(' ');
  const method = header.slice(0, space).toLowerCase();
  const secret = header.slice(space + 1).trim();
  if (method === 'bearer') return { scheme: secret.startsWith(keyPrefix) ? 'key' : 'bearer', secret };
  if (method !== 'basic') throw new CredentialError('InvalidCredential', 'Authorization must be Bearer or Basic.');

  const pair = Buffer.from(secret, 'base64').toString();
  const password = pair.slice(pair.indexOf(':') + 1);
  if (password.startsWith(keyPrefix)) return { scheme: 'basic', secret: password };
  throw new CredentialError('InvalidKey', 'Basic takes an API key as the password, never the password of an account.');
}

/** Picks the request's one credential. If that is wrong, no other is tried. */
export function readCredential(ctx: Context, accepted: readonly Scheme[]): RawCredential | undefined {
  const feedSecret = ctx.params.secret;
  if (feedSecret !== undefined && accepted.includes('feed')) return { scheme: 'feed', secret: feedSecret };

  const { authorization, 'x-api-key': key } = ctx.req.headers;
  if (authorization !== undefined && key !== undefined) {
    throw new CredentialError('InvalidCredential', 'Send one credential: Authorization or X-Api-Key, not both.');
  }
  if (authorization !== undefined) return fromAuthorization(authorization);
  if (key !== undefined) return { scheme: 'key', secret: String(key) };

  // Browsers send the cookie automatically, so it is accepted only for reads, whatever a route declares.
  const isReading = ctx.method === 'GET' || ctx.method === 'HEAD';
  const cookie = isReading && accepted.includes('cookie') ? ctx.cookies.get(fileCookieName) : undefined;
  return cookie ? { scheme: 'cookie', secret: cookie } : undefined;
}
