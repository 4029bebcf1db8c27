import { AppError, invalidInput } from '../../../../core/src/api/errors.ts';
import { type Route, route } from '../../http/route.ts';
import { CredentialError } from '../credential-error.ts';
import type { RateLimit } from '../rate-limits.ts';
import type { Logout, TokenVerifier } from '../tokens/verifier.ts';
import type { RouteDeps } from './deps.ts';

export function backchannelLogoutRoute(
  { audit, people, invalidations, signOuts }: RouteDeps,
  verifier: TokenVerifier,
  limitFailures: RateLimit,
): Route {
  async function verify(token: string, address: string): Promise<Logout> {
    try {
      return await verifier.logoutToken(token);
    } catch (error) {
      if (!(error instanceof CredentialError)) throw error;
      await limitFailures(address);
      await audit.recordThrottled({ kind: 'credential.refused', address, detail: `Logout token: ${error.message}` });
      // The specification asks for 400 here.
      throw new AppError('invalid', 'InvalidLogoutToken', error.message);
    }
  }

  return route('POST /api/logout/backchannel', async ({ ctx, bytes }) => {
    const token = new URLSearchParams(bytes.toString()).get('logout_token');
    if (!token) throw invalidInput('logout_token: is required');
    const logout = await verify(token, ctx.ip);
    await people.endSession(logout);
    await invalidations.invalidate(logout.personId ?? null);
    await signOuts.report(logout);
    const detail = logout.sessionId ? 'Keycloak ended a session' : 'Keycloak ended every session';
    await audit.recordThrottled({ kind: 'session.ended', personId: logout.personId, detail });
  });
}
