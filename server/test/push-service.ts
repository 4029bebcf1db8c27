import { createDecipheriv, createECDH, hkdfSync, randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { importJWK, jwtVerify } from 'jose';

export function createBrowserKeys() {
  const [ecdh, auth] = [createECDH('prime256v1'), randomBytes(16)];
  return { ecdh, auth, keys: { p256dh: ecdh.generateKeys('base64url'), auth: auth.toString('base64url') } };
}

/** RFC 8291, written apart from the library that encrypts. */
function decrypt(body, { ecdh, auth }) {
  const [salt, senderKey, record] = [body.subarray(0, 16), body.subarray(21, 86), body.subarray(86)];
  const info = Buffer.concat([Buffer.from('WebPush: info\0'), ecdh.getPublicKey(), senderKey]);
  const secret = hkdfSync('sha256', ecdh.computeSecret(senderKey), auth, info, 32);
  const derive = (name, length) => Buffer.from(hkdfSync('sha256', secret, salt, `Content-Encoding: ${name}\0`, length));
  const decipher = createDecipheriv('aes-128-gcm', derive('aes128gcm', 16), derive('nonce', 12));
  decipher.setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  return JSON.parse(padded.subarray(0, padded.lastIndexOf(2)).toString());
}

/** RFC 8292. Returns the token's claims. */
async function verifyVapid(authorization, publicKey, audience) {
  const [, token, key] = /^vapid t=(\S+), k=(\S+)$/.exec(authorization);
  if (key !== publicKey) throw new Error('Signed with another key than the browser subscribed with');
  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.subarray(1, 33), point.subarray(33)].map((half) => half.toString('base64url'));
  const verifier = await importJWK({ kty: 'EC', crv: 'P-256', x, y }, 'ES256');
  return (await jwtVerify(token, verifier, { audience, requiredClaims: ['exp', 'sub'] })).payload;
}

/** A push service on loopback, with the browsers behind it. It answers 403 to what it cannot verify or decrypt. */
export async function startPushService() {
  const browsers = new Map();
  const server = createServer(async (request, response) => {
    const browser = browsers.get(request.url);
    try {
      const body = await buffer(request);
      const claims = await verifyVapid(request.headers.authorization, browser.publicKey, origin);
      const push = { message: decrypt(body, browser.secrets), headers: request.headers, claims, bytes: body.length };
      const { status, headers } = browser;
      (status === 201 ? browser.accepted : browser.refused).push(push);
      if (status !== 'silent') response.writeHead(status, headers).end();
    } catch {
      response.writeHead(403).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;

  /** Set `status` and `headers` on the result to change how it answers. The status `silent` never does. */
  function addBrowser(publicKey) {
    const [path, secrets] = [`/${randomUUID()}`, createBrowserKeys()];
    const subscription = { endpoint: origin + path, expirationTime: null, keys: secrets.keys };
    const browser = { publicKey, secrets, subscription, status: 201, accepted: [], refused: [] };
    browser.titles = () => browser.accepted.map(({ message }) => message.title);
    browsers.set(path, browser);
    return browser;
  }

  return {
    origin,
    addBrowser,
    /** Turns push on for the person, in a new browser. */
    async subscribe(person) {
      const browser = addBrowser((await person.get('/api/push/key')).body.publicKey);
      const { status, body } = await person.post('/api/push/subscribe', browser.subscription);
      if (status !== 204) throw new Error(`Subscribing answered ${status}: ${body.message}`);
      return browser;
    },
    stop: () => server.close().closeAllConnections(),
  };
}
