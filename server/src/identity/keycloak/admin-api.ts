import * as oidc from 'openid-client';

export type AdminCredentials = { realm: string } & (
  | { clientId: string; clientSecret: string }
  | { username: string; password: string }
);

export class AdminApiError extends Error {
  readonly status: number | undefined;

  constructor(message: string, status?: number) {
    super(message);
    this.status = status;
  }
}

/** Keycloak's admin REST API, with paths taken from one base. */
export interface AdminApi {
  get<Body>(path: string): Promise<Body>;
  /** Like `get`, but returns undefined on 404. */
  find<Body>(path: string): Promise<Body | undefined>;
  /** Returns the id of what it created, where it created something. */
  post(path: string, body?: unknown): Promise<string>;
  put(path: string, body?: unknown): Promise<void>;
  delete(path: string, body?: unknown): Promise<void>;
  /** The same connection, with its base moved down to this path. */
  at(path: string): AdminApi;
}

type Tokens = oidc.TokenEndpointResponse & oidc.TokenEndpointResponseHelpers;
type TokenSource = (renew: boolean) => Promise<string>;

export function reasonOf(error: unknown): string {
  if (error instanceof oidc.ResponseBodyError) return error.error_description ?? error.error;
  const { message, cause, code } = error as NodeJS.ErrnoException;
  if (cause instanceof Response) return `it answered ${cause.status}`;
  return cause instanceof Error ? reasonOf(cause) : message || String(code);
}

/** Keycloak's token and introspection endpoints, for a client or for a user of `admin-cli`. */
export function oidcClient(keycloakUrl: string, credentials: AdminCredentials, timeoutMs: number): oidc.Configuration {
  const issuer = `${keycloakUrl}/realms/${encodeURIComponent(credentials.realm)}`;
  const endpoint = `${issuer}/protocol/openid-connect/token`;
  const server = { issuer, token_endpoint: endpoint, introspection_endpoint: `${endpoint}/introspect` };
  const client =
    'clientId' in credentials
      ? new oidc.Configuration(server, credentials.clientId, credentials.clientSecret)
      : new oidc.Configuration(server, 'admin-cli');
  oidc.allowInsecureRequests(client);
  client.timeout = timeoutMs / 1000;
  return client;
}

function tokenSource(keycloakUrl: string, credentials: AdminCredentials, timeoutMs: number): TokenSource {
  const client = oidcClient(keycloakUrl, credentials, timeoutMs);
  const { issuer } = client.serverMetadata();
  const isClient = 'clientId' in credentials;
  let tokens: Tokens | undefined;
  let signingIn: Promise<Tokens> | undefined;

  async function signIn(): Promise<Tokens> {
    const grant = isClient
      ? oidc.clientCredentialsGrant(client)
      : oidc.genericGrantRequest(client, 'password', {
          username: credentials.username,
          password: credentials.password,
        });
    try {
      return await grant;
    } catch (error) {
      const name = isClient ? credentials.clientId : credentials.username;
      const { status } = error as { status?: number };
      throw new AdminApiError(`Signing in to ${issuer} as ${name} failed: ${reasonOf(error)}.`, status);
    } finally {
      signingIn = undefined;
    }
  }

  return async (renew) => {
    if (!renew && tokens && (tokens.expiresIn() ?? 0) > 20) return tokens.access_token;
    signingIn ??= signIn();
    tokens = await signingIn;
    return tokens.access_token;
  };
}

function apiAt(base: string, token: TokenSource, timeoutMs: number): AdminApi {
  async function call(method: string, path: string, body?: unknown, renew = false): Promise<Response> {
    const headers = { authorization: `Bearer ${await token(renew)}`, 'content-type': 'application/json' };
    const request = { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(timeoutMs) };
    const response = await fetch(base + path, request).catch((error) => {
      throw new AdminApiError(`Keycloak did not answer ${method} ${base}${path}: ${reasonOf(error)}.`);
    });
    if (response.ok) return response;
    const { status } = response;
    const answer = await response.text();
    // A token may hold no rights in a realm that was created after it.
    if (!renew && (status === 401 || status === 403)) return call(method, path, body, true);
    throw new AdminApiError(`Keycloak answered ${status} to ${method} ${base}${path}: ${answer}`, status);
  }
  const get = async <Body>(path: string): Promise<Body> => (await call('GET', path)).json() as Body;

  return {
    get,
    find: <Body>(path: string) =>
      get<Body>(path).catch((error) => {
        if (error.status === 404) return undefined;
        throw error;
      }),
    post: async (path, body) => (await call('POST', path, body)).headers.get('location')?.split('/').at(-1) ?? '',
    put: async (path, body) => void (await call('PUT', path, body)),
    delete: async (path, body) => void (await call('DELETE', path, body)),
    at: (path) => apiAt(base + path, token, timeoutMs),
  };
}

/** The API at `/admin/realms`. It signs in on the first call. */
export function connectAdminApi(keycloakUrl: string, credentials: AdminCredentials, timeoutMs = 120_000): AdminApi {
  return apiAt(`${keycloakUrl}/admin/realms`, tokenSource(keycloakUrl, credentials, timeoutMs), timeoutMs);
}
