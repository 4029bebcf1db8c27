import type { Context } from 'koa';
import { AppError } from '../../../../core/src/api/errors.ts';
import type { Principal, Scheme } from '../../../../core/src/api/rights.ts';
import { HttpError } from '../../http/errors.ts';
import type { Access, Gate } from '../../http/route.ts';
import type { Audit } from '../audit.ts';
import { requireRight } from '../policy.ts';
import type { RateLimit } from '../rate-limits.ts';
import { Refusal } from '../refusal.ts';
import type { Presented } from './admission.ts';
import type { Callers } from './callers.ts';
import { presentedIn } from './presented.ts';

const schemeNames: Record<Scheme, string> = {
  bearer: 'an access token',
  key: 'an API key',
  basic: 'HTTP Basic with an API key',
  cookie: 'the file cookie',
  feed: "a feed's secret address",
};

function kindsTaken({ credentials }: Access): string {
  return `This route takes ${credentials.map((scheme) => schemeNames[scheme]).join(' or ')}.`;
}

/** A calendar client asks for a password only when offered Basic. So would a browser: hence only where it comes first. */
function withChallenge(error: AppError, { credentials }: Access): AppError {
  if (credentials[0] !== 'basic') return error;
  const headers = { 'WWW-Authenticate': 'Basic realm="Remit", charset="UTF-8"' };
  return new HttpError(error, headers);
}

function authorize(principal: Principal, access: Access): void {
  if (!access.credentials.includes(principal.scheme)) {
    const error = new AppError('forbidden', 'CredentialNotAccepted', kindsTaken(access));
    throw new HttpError(error, { 'WWW-Authenticate': 'Bearer error="insufficient_scope"' });
  }
  if (access.needs !== 'sign-in') requireRight(principal, access.needs);
}

export function createGate(callers: Callers, audit: Audit, limitFailures: RateLimit): Gate {
  function describe(ctx: Context, error: AppError): string {
    return `${ctx.method} ${ctx.state.route}: ${error.message}`;
  }

  async function identify(ctx: Context, access: Access): Promise<Principal> {
    let presented: Presented | undefined;
    try {
      presented = presentedIn(ctx, access.credentials);
      if (presented) return callers.recall(presented) ?? (await callers.admit(presented, ctx.ip)).principal;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // Only wrong credentials are counted and held back, so a guesser cannot lock out a neighbour.
      if (!error.lapsed) await limitFailures(ctx.ip);
      const who = { personId: error.personId, scheme: presented?.scheme, address: ctx.ip };
      await audit.recordSparingly({ kind: 'credential.refused', detail: describe(ctx, error), ...who });
      throw withChallenge(error, access);
    }
    const error = new AppError('unauthenticated', 'Unauthenticated', `Sign in first. ${kindsTaken(access)}`);
    throw withChallenge(new HttpError(error, { 'WWW-Authenticate': 'Bearer realm="Remit"' }), access);
  }

  return async (ctx, access) => {
    const principal = await identify(ctx, access);
    try {
      authorize(principal, access);
      return principal;
    } catch (error) {
      // The request's log line names the caller even though they were turned away.
      ctx.state.principal = principal;
      const who = { personId: principal.person.id, scheme: principal.scheme, address: ctx.ip };
      await audit.recordSparingly({ kind: 'access.denied', detail: describe(ctx, error as AppError), ...who });
      throw error;
    }
  };
}
