import { withoutFinalSlash } from './tokens/provider.ts';

export interface RealmAddress {
  /** The public URL, as in browsers and tokens. */
  issuer: string;
  /** The same realm, as this server reaches it. */
  internal: string;
  /** The server and the realm's name, for the admin API. */
  server: string;
  name: string;
  accountConsole: string;
  adminConsole: string;
}

const realmPath = /\/realms\/([^/]+)$/;

/** The internal URL may name the realm, or only the server. */
export function realmAddress(configuredIssuer: string, internalUrl: string | undefined): RealmAddress {
  const issuer = withoutFinalSlash(configuredIssuer);
  const given = internalUrl ?? issuer;
  const internal = realmPath.test(given) ? given : given + (realmPath.exec(issuer)?.[0] ?? '');
  return {
    issuer,
    internal,
    server: internal.replace(realmPath, ''),
    name: decodeURIComponent(realmPath.exec(internal)?.[1] ?? ''),
    accountConsole: `${issuer}/account`,
    adminConsole: issuer.replace(realmPath, '/admin/master/console/#/$1'),
  };
}
