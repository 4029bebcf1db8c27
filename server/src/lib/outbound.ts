import { lookup } from 'node:dns';
import http, { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import { addressCheck } from './outbound-addresses.ts';

const defaultTimeoutMs = 10_000;
const maxReplyBytes = 16 * 1024;

interface OutboundRequest {
  headers?: OutgoingHttpHeaders;
  body?: Buffer | string;
  signal?: AbortSignal;
  /** For the whole exchange, from the name's lookup to the last byte. */
  timeoutMs?: number;
}

export interface OutboundReply {
  status: number;
  headers: IncomingHttpHeaders;
  /** Its first 16 kB. */
  body: Buffer;
}

/** The address is one that the server may not call, so trying again will not help. */
export class AddressRefusedError extends Error {}

/** The only way to call an address that a user gave. */
export interface OutboundClient {
  /** Why the URL will be refused, as far as that shows without looking its name up. */
  refusalOf(url: string): string | undefined;
  /** Resolves with any status, and follows no redirect. */
  post(url: string, request?: OutboundRequest): Promise<OutboundReply>;
}

/** How long a reply's `Retry-After` asks to wait. It is a number of seconds or a date. */
export function secondsAskedFor({ headers }: OutboundReply, maxSeconds: number): number {
  const retryAfter = headers['retry-after'] ?? '';
  const seconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : (Date.parse(retryAfter) - Date.now()) / 1000;
  return Math.min(seconds || 0, maxSeconds);
}

function privateAddress(host: string): string {
  return `${host} is a private address, and is not listed in OUTBOUND_ALLOW`;
}

async function readStart(response: IncomingMessage): Promise<Buffer> {
  let body = Buffer.alloc(0);
  for await (const chunk of response) {
    body = Buffer.concat([body, chunk]);
    if (body.length >= maxReplyBytes) break;
  }
  return body.subarray(0, maxReplyBytes);
}

export function createOutboundClient(allowed: readonly string[]): OutboundClient {
  const isAllowed = addressCheck(allowed);

  // The socket connects to the addresses that were checked, so a name cannot change its answer in between.
  const checkedLookup: LookupFunction = (host, options, done) => {
    lookup(host, { ...options, all: true }, (error, found) => {
      if (error) return done(error, []);
      const usable = found.filter(({ address }) => isAllowed(address));
      const [first] = usable;
      if (!first) return done(new AddressRefusedError(privateAddress(host)), []);
      return options.all ? done(null, usable) : done(null, first.address, first.family);
    });
  };
  // Not the global agents, which may hold unchecked connections or go through a proxy.
  const agentOptions = { lookup: checkedLookup, keepAlive: true, timeout: 5000 };
  const [httpAgent, httpsAgent] = [new http.Agent(agentOptions), new https.Agent(agentOptions)];

  function refusalOf(url: string): string | undefined {
    const parsed = URL.parse(url);
    if (!parsed || !/^https?:$/.test(parsed.protocol)) return 'must be an http or https URL';
    // Node connects to an IP address without a lookup.
    const host = parsed.hostname.replace(/^\[(.*)\]$/, '$1');
    return isIP(host) && !isAllowed(host) ? privateAddress(host) : undefined;
  }

  return {
    refusalOf,
    async post(url, { headers, body, signal, timeoutMs = defaultTimeoutMs } = {}) {
      const refusal = refusalOf(url);
      if (refusal) throw new AddressRefusedError(refusal);
      const target = new URL(url);
      const [protocol, agent] = target.protocol === 'https:' ? [https, httpsAgent] : [http, httpAgent];
      const timeout = AbortSignal.timeout(timeoutMs);
      const options = { method: 'POST', agent, headers, signal: signal ? AbortSignal.any([signal, timeout]) : timeout };
      try {
        const response = await new Promise<IncomingMessage>((resolve, reject) => {
          const request = protocol.request(target, options, resolve).on('error', reject);
          // A reply that switches protocols closes the request with neither a response nor an error.
          request.on('close', () => reject(new Error('The connection closed without a reply.'))).end(body);
        });
        return { status: response.statusCode ?? 0, headers: response.headers, body: await readStart(response) };
      } catch (error) {
        throw timeout.aborted ? timeout.reason : error;
      }
    },
  };
}
