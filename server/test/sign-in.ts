import { decodeJwt } from 'jose';
import * as oidc from 'openid-client';

export const webScope = 'openid organization:* tasks:read tasks:write chat keys admin';

type Answers = Record<string, string>;
export type Login = { username: string; password: string };

export interface SignInOptions {
  redirectUri: string;
  clientId?: string;
  scope?: string;
  browser?: ReturnType<typeof createBrowser>;
  parameters?: Record<string, string>;
  answers?: Answers;
}

function unescapeHtml(text = '') {
  const named: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>' };
  return text.replaceAll(/&(?:#(\d+)|(amp|quot|lt|gt));/g, (_, code, name) => named[name] ?? String.fromCharCode(code));
}

function attributesOf(tag: string) {
  return Object.fromEntries(
    [...tag.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name = '', value]) => [name.toLowerCase(), unescapeHtml(value)]),
  );
}

/** A browser without scripts: it keeps cookies, follows redirects and fills in forms. `asked` lists what it typed. */
export function createBrowser() {
  const cookies = new Map();
  const asked: string[] = [];

  async function request(url: URL, form?: URLSearchParams) {
    const cookie = [...cookies.values()].filter(({ path }) => url.pathname.startsWith(path)).map(({ pair }) => pair);
    const response = await fetch(url, {
      method: form ? 'POST' : 'GET',
      body: form,
      headers: { cookie: cookie.join('; ') },
      redirect: 'manual',
    });
    for (const line of response.headers.getSetCookie()) {
      const [pair = ''] = line.split(';');
      const path = /path=([^;]+)/i.exec(line)?.[1] ?? '/';
      const key = `${path} ${pair.split('=')[0]}`;
      if (/max-age=0/i.test(line)) cookies.delete(key);
      else cookies.set(key, { path, pair });
    }
    return response;
  }

  function fillIn(page: string, answers: Answers) {
    const [, formTag, inside = ''] = /(<form[^>]*>)(.*?)<\/form>/is.exec(page) ?? [];
    if (!formTag) return undefined;
    const form = new URLSearchParams();
    for (const { name = '', type, value } of [...inside.matchAll(/<(?:input|button)[^>]*>/gi)].map(([tag]) =>
      attributesOf(tag),
    )) {
      if (name in answers) asked.push(name);
      if (name in answers || type?.toLowerCase() === 'hidden') form.set(name, answers[name] ?? value ?? '');
    }
    return { action: attributesOf(formTag).action ?? '', form };
  }

  /** Goes from page to page, and returns the first URL that starts with `destination`. */
  async function follow(start: string | URL, destination: string, answers: Answers = {}) {
    let url = new URL(start);
    let form: URLSearchParams | undefined;
    const submitted = new Set();
    while (!url.href.startsWith(destination)) {
      const response = await request(url, form);
      const page = await response.text();
      const location = response.headers.get('location');
      const next = location ? { action: location, form: undefined } : fillIn(page, answers);
      const step = `${next?.action.split('?')[0]} ${[...(next?.form?.keys() ?? [])]}`;
      if (!next || (next.form && submitted.has(step))) {
        const text = page.replaceAll(/<(script|style).*?<\/\1>|<[^>]*>/gs, ' ').replaceAll(/\s+/g, ' ');
        throw new Error(`Sign-in stopped at ${url.pathname}: ${text}`);
      }
      submitted.add(step);
      [url, form] = [new URL(next.action, url), next.form];
    }
    return url;
  }

  return { follow, asked };
}

/** Signs in by the code flow with PKCE, accepting any consent. Pass one `browser` twice for single sign-on. */
export async function signInAt(issuer: string, { username, password }: Login, options: SignInOptions) {
  const {
    clientId = 'remit-web',
    scope = webScope,
    redirectUri,
    browser = createBrowser(),
    parameters,
    answers,
  } = options;
  const client = await oidc.discovery(new URL(issuer), clientId, undefined, oidc.None(), {
    execute: [oidc.allowInsecureRequests],
  });
  const pkceCodeVerifier = oidc.randomPKCECodeVerifier();
  const start = oidc.buildAuthorizationUrl(client, {
    scope,
    redirect_uri: redirectUri,
    code_challenge: await oidc.calculatePKCECodeChallenge(pkceCodeVerifier),
    code_challenge_method: 'S256',
    ...parameters,
  });
  const callback = await browser.follow(start, redirectUri, { username, password, accept: 'Yes', ...answers });

  function sessionOf(tokens: oidc.TokenEndpointResponse) {
    const logout = { id_token_hint: tokens.id_token ?? '', post_logout_redirect_uri: redirectUri };
    return {
      tokens,
      browser,
      token: tokens.access_token,
      claims: decodeJwt(tokens.access_token),
      refresh: async () => sessionOf(await oidc.refreshTokenGrant(client, tokens.refresh_token ?? '')),
      signOut: () => browser.follow(oidc.buildEndSessionUrl(client, logout), redirectUri),
    };
  }
  return sessionOf(await oidc.authorizationCodeGrant(client, callback, { pkceCodeVerifier }));
}
