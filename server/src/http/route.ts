import type { Context } from 'koa';
import { type EndpointName, type Endpoints, endpoints, type OutputOf } from '../../../core/src/api/endpoints/all.ts';
import type { Endpoint, Method } from '../../../core/src/api/endpoints/endpoint.ts';
import { queueFull } from '../../../core/src/api/errors.ts';
import { parseInput } from '../../../core/src/api/input.ts';
import type { Principal, Right, Scheme } from '../../../core/src/api/rights.ts';
import { msg } from '../../../core/src/i18n/message.ts';
import { KeyedSemaphore } from '../lib/keyed-semaphore.ts';
import { readBytes, readJson } from './body.ts';

/** Who may call a route. */
export interface Access {
  needs: Right | 'sign-in';
  credentials: readonly Scheme[];
}

/** Authenticates and authorizes a request, or throws 401, 403, 429 or 503. */
export type Gate = (ctx: Context, access: Access) => Promise<Principal>;

export interface Route extends Endpoint {
  method: Method;
  /** In OpenAPI's spelling: `/api/tasks/{id}`. */
  path: string;
  tag: string;
  status: number;
  access: Access | 'public';
  serve(ctx: Context, gate: Gate): Promise<void>;
}

type Request<Name extends EndpointName> = {
  [Part in 'params' | 'query' | 'headers' | 'body']: OutputOf<Name, Part>;
} & {
  ctx: Context;
  principal: Endpoints[Name]['needs'] extends 'public' ? undefined : Principal;
  bytes: Buffer;
};

type Handler<Name extends EndpointName, Response = OutputOf<Name, 'response'>> = (
  request: Request<Name>,
) => undefined extends Response ? unknown : Response | Promise<Response>;

/** Uploads are buffered in memory, so further ones wait. Per person, so a stalled client cannot block others. */
const uploadsPerPerson = 3;
const noBytes = Buffer.alloc(0);

/** Browsers resend Basic credentials automatically, even cross-site, so Basic is read-only. */
function defaultCredentials(method: Method): Access['credentials'] {
  return method === 'GET' ? ['bearer', 'key', 'basic'] : ['bearer', 'key'];
}

/** Gives an endpoint its handler, which runs once the caller and the input have been checked. */
export function route<Name extends EndpointName>(name: Name, handle: NoInfer<Handler<Name>>): Route {
  const [method, path] = name.split(' ') as [Method, string];
  const endpoint: Endpoint & { tag: string } = endpoints[name];
  const { needs, credentials = defaultCredentials(method), params, query, headers, body, upload, response } = endpoint;
  const access: Route['access'] = needs === 'public' ? needs : { needs, credentials };
  const status = endpoint.status ?? (response || endpoint.produces ? 200 : 204);
  const uploads = upload && new KeyedSemaphore(uploadsPerPerson);

  async function permitFor(caller: string): Promise<Disposable | undefined> {
    if (!upload?.refusesExtra) return uploads?.acquire(caller);
    const permit = uploads?.tryAcquire(caller);
    if (!permit) throw queueFull(msg('{count} of your uploads are being worked on.', { count: uploadsPerPerson }));
    return permit;
  }

  async function serve(ctx: Context, gate: Gate): Promise<void> {
    // Authenticate first, so that an anonymous caller gets no validation details and no body is read.
    const principal = access === 'public' ? undefined : await gate(ctx, access);
    ctx.state.principal = principal;
    using _permit = await permitFor(principal?.person.id ?? ctx.ip);
    const request = {
      ctx,
      principal,
      params: params && parseInput(params, ctx.params),
      query: query && parseInput(query, ctx.query),
      headers: headers && parseInput(headers, ctx.headers),
      body: body && parseInput(body, await readJson(ctx)),
      bytes: upload ? await readBytes(ctx, upload.maxBytes) : noBytes,
    };
    ctx.status = status;
    const result = await handle(request as Request<Name>);
    if (response) ctx.body = result;
  }

  return { ...endpoint, method, path, status, access, serve };
}

/** A module with routes and a lifecycle. Creating one does no I/O. */
export interface Feature {
  readonly routes: readonly Route[];
  /** The checks that `/health` runs, by name. A check throws when its dependency is down. */
  readonly dependencies?: Record<string, () => Promise<unknown>>;
  /** Runs after the migrations and before the server listens. Must not wait for Keycloak. */
  start?(): Promise<void>;
  /** Runs once the server has stopped listening, while the databases are still open. Ends the feature's streams. */
  stop?(): Promise<void>;
}
