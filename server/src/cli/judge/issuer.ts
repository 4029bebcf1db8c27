import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';

interface Issuer {
  url: string;
  /** Signs an access token shaped like Keycloak's. */
  sign(claims: object, header?: object): Promise<string>;
  stop(): void;
}

/** An OpenID provider on loopback that only publishes keys, for a throwaway server that nobody signs in to. */
export async function startIssuer(): Promise<Issuer> {
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  const key = { ...(await exportJWK(publicKey)), kid: randomUUID(), alg: 'RS256', use: 'sig' };
  const server = createServer((request, response) => {
    const documents: Record<string, object> = {
      '/realms/remit/.well-known/openid-configuration': {
        issuer: url,
        jwks_uri: `${url}/certs`,
        authorization_endpoint: `${url}/auth`,
        token_endpoint: `${url}/token`,
      },
      '/realms/remit/certs': { keys: [key] },
    };
    const document = documents[request.url ?? ''];
    response.writeHead(document ? 200 : 404, { 'content-type': 'application/json' }).end(JSON.stringify(document));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url: string = `http://127.0.0.1:${(server.address() as AddressInfo).port}/realms/remit`;

  return {
    url,
    sign(claims, header = {}) {
      const now = Math.floor(Date.now() / 1000);
      const standard = { iss: url, aud: 'remit-api', azp: 'remit-web', typ: 'Bearer', iat: now, exp: now + 3600 };
      return new SignJWT({ ...standard, jti: randomUUID(), ...claims })
        .setProtectedHeader({ alg: 'RS256', typ: 'at+jwt', kid: key.kid, ...header })
        .sign(privateKey);
    },
    stop: () => server.close().closeAllConnections(),
  };
}
