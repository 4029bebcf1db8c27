import { z } from 'zod';
import { AppError } from '../../../core/src/api/errors.ts';
import type { Principal } from '../../../core/src/api/rights.ts';
import type { Settings } from '../config/settings.ts';
import { HttpError, headersOf } from '../http/errors.ts';
import { type Feature, type Route, route } from '../http/route.ts';
import { requireRight } from '../identity/policy.ts';
import { realmAddress } from '../identity/realm-address.ts';
import { toolNamed } from '../tools/registry.ts';
import type { McpDeps } from './server.ts';

const metadataPath = '/.well-known/oauth-protected-resource';
const scopes = ['tasks:read', 'tasks:write'];
// Without a service account, Remit knows a person's organizations only from a token that asked for them.
const scopesToAskFor = [...scopes, 'organization:*'].join(' ');

const ToolCall = z.object({ method: z.literal('tools/call'), params: z.object({ name: z.string() }) });

/** Clients request more scopes only on HTTP 403, and the SDK would answer a denied call with 200. */
function requireRightsFor(body: unknown, principal: Principal): void {
  for (const message of [body].flat()) {
    const tool = toolNamed(ToolCall.safeParse(message).data?.params.name);
    if (tool) requireRight(principal, tool.needs);
  }
}

function endpoint(deps: McpDeps): Route {
  return route('POST /mcp', async ({ ctx, principal, body }) => {
    requireRightsFor(body, principal);
    // Loaded lazily, since the SDK takes about 15 MB.
    const { handlerFor } = await import('./server.ts');
    ctx.respond = false;
    await handlerFor(principal, deps)(ctx.req, ctx.res, body);
  });
}

/** Checks the Origin header, and adds OAuth discovery details to authentication challenges. */
function withMcpAuth(inner: Route, { PUBLIC_URL, CORS_ORIGINS }: Settings): Route {
  const origins = [new URL(PUBLIC_URL).origin, ...CORS_ORIGINS];
  const pointer = `resource_metadata="${PUBLIC_URL}${metadataPath}/mcp"`;
  return {
    ...inner,
    async serve(ctx, gate) {
      const { origin } = ctx.headers;
      if (origin !== undefined && !origins.includes(origin)) {
        throw new AppError(
          'forbidden',
          'OriginNotAllowed',
          'Pages of this origin may not call MCP. CORS_ORIGINS lists those that may.',
        );
      }
      try {
        await inner.serve(ctx, gate);
      } catch (error) {
        if (!(error instanceof AppError)) throw error;
        const challenge = headersOf(error)['WWW-Authenticate'];
        if (!challenge) throw error;
        const scope = error.kind === 'unauthenticated' ? [`scope="${scopesToAskFor}"`] : [];
        throw new HttpError(error, { 'WWW-Authenticate': [challenge, pointer, ...scope].join(', ') });
      }
    },
  };
}

function metadataRoute(name: `GET ${typeof metadataPath}${'' | '/mcp'}`, { PUBLIC_URL, OIDC_ISSUER }: Settings): Route {
  return route(name, () => ({
    resource: `${PUBLIC_URL}/mcp`,
    resource_name: 'Remit',
    authorization_servers: [realmAddress(OIDC_ISSUER, undefined).issuer],
    scopes_supported: scopes,
    bearer_methods_supported: ['header'],
  }));
}

export function createMcp({ settings, ...deps }: McpDeps & { settings: Settings }): Feature {
  return {
    routes: [
      withMcpAuth(endpoint(deps), settings),
      metadataRoute(`GET ${metadataPath}/mcp`, settings),
      metadataRoute(`GET ${metadataPath}`, settings),
    ],
  };
}
