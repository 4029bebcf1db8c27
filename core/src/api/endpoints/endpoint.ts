import type { z } from 'zod';
import type { Right, Scheme } from '../rights.ts';

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** What a route takes and gives. Validation, the access check, OpenAPI and the web app's types all come from it. */
export interface Endpoint {
  summary: string;
  needs: Right | 'sign-in' | 'public';
  /** Access tokens and API keys by default. */
  credentials?: readonly Scheme[];
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** Keyed by lower-case name. */
  headers?: z.ZodObject;
  body?: z.ZodType;
  /** Takes the body as it comes, in place of JSON. The handler gets it as `bytes`. */
  upload?: {
    maxBytes: number;
    mediaType?: string;
    /** A person's uploads past the few that run at once get 429, and do not wait. For slow handlers. */
    refusesExtra?: boolean;
  };
  /** 200 by default, or 204 where there is neither `response` nor `produces`. */
  status?: number;
  response?: z.ZodType;
  /** Media types of an answer that is not `response`. */
  produces?: readonly string[];
  /** The type of its server-sent events. */
  event?: z.ZodType;
  /** Gives a JSON answer the security headers of a page, which those with `produces` always have. */
  hasPageHeaders?: boolean;
  /** A second shape that a 4xx may have, where the route speaks a protocol with errors of its own. */
  protocolError?: z.ZodType;
}

/** Puts endpoints under one heading of the OpenAPI document. Each is named by its method and path. */
export function tagged<const Group extends Record<`${Method} /${string}`, Endpoint>>(
  tag: string,
  group: Group,
): { [Name in keyof Group]: Group[Name] & { tag: string } } {
  return Object.fromEntries(Object.entries(group).map(([name, endpoint]) => [name, { ...endpoint, tag }])) as never;
}
