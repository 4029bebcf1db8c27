import type { Context } from 'koa';
import { AppError } from '../../../../core/src/api/errors.ts';
import type { Principal, Scheme } from '../../../../core/src/api/rights.ts';
import { HttpError } from '../../http/errors.ts';
import type { Access, Gate } from '../../http/route.ts';
import type { Audit } from '../audit.ts';
import { CredentialError } from '../credential-error.ts';
import type { RawCredential } from '../credentials/auth-result.ts';
import type { Authenticator } from '../credentials/authenticator.ts';
import { readCredential } from '../credentials/read-credential.ts';
import { requireRight } from '../policy.ts';
import type { RateLimit } from '../rate-limits.ts';

const schemeNames: Record<Scheme, string> = {
  bearer: 'an access token',
  key: 'an API key',
  basic: 'HTTP Basic with an API key',
  cookie: 'the file cookie',
  feed: "a feed's secret address",
};

function describeAccepted({ credentials }: Access): string {
  return `This route takes ${credentials.map((scheme) => schemeNames[scheme]).join(' or ')}.`;
}

/** Calendar clients prompt only on a Basic challenge. Browsers do too, so send it only where Basic comes first. */
function withChallenge(error: AppError, { credentials }: Access): AppError {
  if (credentials[0] !== 'basic') return error;
  const headers = { 'WWW-Authenticate': 'Basic realm="Remit", charset="UTF-8"' };
  return new HttpError(error, headers);
}

function authorize(principal: Principal, access: Access): void {
  if (!access.credentials.includes(principal.scheme)) {
    const error = new AppError('forbidden', 'CredentialNotAccepted', describeAccepted(access));
    throw new HttpError(error, { 'WWW-Authenticate': 'Bearer error="insufficient_scope"' });
  }
  if (access.needs !== 'sign-in') requireRight(principal, access.needs);
}

export function createGate(authenticator: Authenticator, audit: Audit, limitFailures: RateLimit): Gate {
  function describe(ctx: Context, error: AppError): string {
    return `${ctx.method} ${ctx.state.route}: ${error.message}`;
  }

  async function identify(ctx: Context, access: Access): Promise<Principal> {
    let raw: RawCredential | undefined;
    try {
      raw = readCredential(ctx, access.credentials);
      if (raw) return authenticator.fromCache(raw) ?? (await authenticator.authenticate(raw, ctx.ip)).principal;
    } catch (error) {
      if (!(error instanceof CredentialError)) throw error;
      // Rate-limit only wrong credentials, so that a guesser cannot lock out others at the same address.
      if (!error.wasValid) await limitFailures(ctx.ip);
      const who = { personId: error.personId, scheme: raw?.scheme, address: ctx.ip };
      await audit.recordThrottled({ kind: 'credential.refused', detail: describe(ctx, error), ...who });
      throw withChallenge(error, access);
    }
    const error = new AppError('unauthenticated', 'Unauthenticated', `Sign in first. ${describeAccepted(access)}`);
    throw withChallenge(new HttpError(error, { 'WWW-Authenticate': 'Bearer realm="Remit"' }), access);
  }

  return async (ctx, access) => {
    const principal = await identify(ctx, access);
    try {
      authorize(principal, access);
      return principal;
    } catch (error) {
      // So that the request log names the caller even though access was denied.
      ctx.state.principal = principal;
      const who = { personId: principal.person.id, scheme: principal.scheme, address: ctx.ip };
      await audit.recordThrottled({ kind: 'access.denied', detail: describe(ctx, error as AppError), ...who });
      throw error;
    }
  };
}
