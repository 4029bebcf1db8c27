import type { Context } from 'koa';
import type { z } from 'zod';
import { parseInput } from '../../../core/src/api/input.ts';
import type { Principal, Right, Scheme } from '../../../core/src/api/rights.ts';
import { Lines } from '../lib/keyed-semaphore.ts';
import { readBytes, readJson } from './body.ts';

/** Who may call a route. */
export interface Access {
  needs: Right | 'sign-in';
  credentials: readonly Scheme[];
}

/** Turns a request's credential into a caller with the access asked for, or throws 401, 403, 429 or 503. */
export type Gate = (ctx: Context, access: Access) => Promise<Principal>;

interface Description {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** In OpenAPI's spelling: `/api/tasks/{id}`. */
  path: string;
  tag: string;
  summary: string;
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** Keyed by lower-case name. */
  headers?: z.ZodObject;
  body?: z.ZodType;
  /** Takes the body as it comes, in place of JSON. The handler gets it as `bytes`. */
  upload?: { maxBytes: number; mediaType?: string };
  /** 200 by default, or 204 where there is neither `response` nor `produces`. */
  status?: number;
  response?: z.ZodType;
  /** Media types of an answer that the handler writes to `ctx` itself. */
  produces?: readonly string[];
  /** Gives a JSON answer the security headers of a page, which those with `produces` always have. */
  hasPageHeaders?: boolean;
  /** A second shape that a 4xx may have, where the route speaks a protocol with errors of its own. */
  protocolError?: z.ZodType;
}

export interface Route extends Description {
  status: number;
  access: Access | 'public';
  serve(ctx: Context, gate: Gate): Promise<void>;
}

type Parsed<Schema> = Schema extends z.ZodType ? z.output<Schema> : undefined;

interface Input<Params, Query, Headers, Body> {
  ctx: Context;
  params: Parsed<Params>;
  query: Parsed<Query>;
  headers: Parsed<Headers>;
  body: Parsed<Body>;
  bytes: Buffer;
}

type Answer<Response> = Response extends z.ZodType ? z.output<Response> | Promise<z.output<Response>> : unknown;

type Declaration<Params, Query, Headers, Body, Response, Caller> = Description & {
  params?: Params;
  query?: Query;
  headers?: Headers;
  body?: Body;
  response?: Response;
  handle(input: Input<Params, Query, Headers, Body> & Caller): NoInfer<Answer<Response>>;
};

/** An upload is held whole in memory, so the rest wait unread. In a shared line, one stalled client would hold up all. */
const uploadsPerPerson = 3;
const noBytes = Buffer.alloc(0);

/** A browser that was once given a Basic password sends it unasked, on another site's form too: so it only reads. */
function usualCredentials(method: Description['method']): Access['credentials'] {
  return method === 'GET' ? ['bearer', 'key', 'basic'] : ['bearer', 'key'];
}

/** Declares a route for signed-in callers. Unless it says otherwise, it takes access tokens and API keys. */
export function route<Params, Query, Headers, Body, Response>(
  declaration: Declaration<Params, Query, Headers, Body, Response, { principal: Principal }> & {
    needs: Access['needs'];
    credentials?: Access['credentials'];
  },
): Route {
  const { needs, credentials = usualCredentials(declaration.method) } = declaration;
  const access: Access = { needs, credentials };
  return assemble(declaration, access, async (ctx, gate) => {
    const principal = await gate(ctx, access);
    ctx.state.principal = principal;
    return { principal };
  });
}

/** Declares a route that anyone may call. */
export function publicRoute<Params, Query, Headers, Body, Response>(
  declaration: Declaration<Params, Query, Headers, Body, Response, object>,
): Route {
  return assemble(declaration, 'public', async () => ({}));
}

function assemble<Params, Query, Headers, Body, Response, Caller>(
  declaration: Declaration<Params, Query, Headers, Body, Response, Caller>,
  access: Route['access'],
  identify: (ctx: Context, gate: Gate) => Promise<Caller>,
): Route {
  const { params, query, headers, body, upload, response, produces }: Description = declaration;
  const status = declaration.status ?? (response || produces ? 200 : 204);
  const uploads = upload && new Lines(uploadsPerPerson);

  async function answer(ctx: Context, caller: Caller): Promise<void> {
    const input = {
      ...caller,
      ctx,
      params: params && parseInput(params, ctx.params),
      query: query && parseInput(query, ctx.query),
      headers: headers && parseInput(headers, ctx.headers),
      body: body && parseInput(body, await readJson(ctx)),
      bytes: upload ? await readBytes(ctx, upload.maxBytes) : noBytes,
    } as Input<Params, Query, Headers, Body> & Caller;
    ctx.status = status;
    const result = await declaration.handle(input);
    if (response) ctx.body = result;
  }

  async function serve(ctx: Context, gate: Gate): Promise<void> {
    // The caller comes first: a stranger learns nothing from validation, and cannot make us read a body.
    const caller = await identify(ctx, gate);
    if (!uploads) return answer(ctx, caller);
    using _place = await uploads.enter(ctx.state.principal?.person.id ?? ctx.ip);
    await answer(ctx, caller);
  }

  return { ...declaration, status, access, serve };
}
