import type { Context } from 'koa';
import { type Route, route } from '../../http/route.ts';
import type { AuthResult } from '../credentials/auth-result.ts';
import { fileCookieName } from '../credentials/read-credential.ts';
import { hashOf, issueSecret } from '../credentials/secrets.ts';
import type { RouteDeps } from './deps.ts';

const maxLifeMs = 12 * 3_600_000;

/** The cookie may outlive its token only if we will learn when the session ends. */
function expiryFor({ grant, freshness }: AuthResult): number {
  const endsWithSession = freshness && grant.signIn?.sessionId && !grant.signIn.offline;
  return endsWithSession ? Date.now() + maxLifeMs : Math.min(grant.expiresAt, Date.now() + maxLifeMs);
}

export function fileCookieRoutes({ publicUrl, db, invalidations, authenticator }: RouteDeps): Route[] {
  const { protocol } = new URL(publicUrl);
  const attributes = `Path=/api; HttpOnly; SameSite=Lax${protocol === 'https:' ? '; Secure' : ''}`;

  // Koa's own helper refuses a Secure cookie behind a proxy that ends TLS.
  function setCookie(ctx: Context, value: string, expiresAt: number): void {
    const seconds = Math.max(0, Math.floor((expiresAt - Date.now()) / 1000));
    ctx.set('Set-Cookie', `${fileCookieName}=${value}; Max-Age=${seconds}; ${attributes}`);
  }

  /** The web app asks on every refresh, in every tab, so the session's cookie is kept rather than replaced. */
  async function renew(secret: string, { grant }: AuthResult, expiresAt: number): Promise<boolean> {
    const { numUpdatedRows } = await db
      .updateTable('credentials')
      .set({ expires_at: new Date(expiresAt).toISOString(), roles: [...grant.roles] })
      .where('secret_hash', '=', hashOf(secret))
      .where('kind', '=', 'cookie')
      .where('person_id', '=', grant.personId)
      .where('session_id', '=', grant.signIn?.sessionId ?? '')
      .executeTakeFirstOrThrow();
    return numUpdatedRows > 0n;
  }

  return [
    route('POST /api/file-cookie', async ({ ctx, principal }) => {
      const auth = authenticator.resultFor(principal);
      const expiresAt = expiryFor(auth);
      let secret = ctx.cookies.get(fileCookieName);
      if (!secret || !(await renew(secret, auth, expiresAt))) {
        ({ secret } = await issueSecret(db, auth, { kind: 'cookie', scopes: ['tasks:read'], expiresAt }));
      }
      setCookie(ctx, secret, expiresAt);
      return { expiresAt: new Date(expiresAt).toISOString() };
    }),
    route('DELETE /api/file-cookie', async ({ ctx, principal }) => {
      await db
        .deleteFrom('credentials')
        .where('secret_hash', '=', hashOf(ctx.cookies.get(fileCookieName) ?? ''))
        .where('kind', '=', 'cookie')
        .where('person_id', '=', principal.person.id)
        .execute();
      await invalidations.invalidate(principal.person.id);
      setCookie(ctx, '', 0);
    }),
  ];
}
