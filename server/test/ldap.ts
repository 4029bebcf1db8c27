import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:net';

const [bindRequest, bindResponse, searchRequest, searchEntry, searchDone] = [0x60, 0x61, 0x63, 0x64, 0x65];

/** A BER value, always with a two-byte length. */
function ber(tag, ...parts) {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from([tag, 0x82, body.length >> 8, body.length & 0xff]), body]);
}
const text = (value) => ber(0x04, value);
const success = (tag) => ber(tag, ber(0x0a, [0]), text(''), text(''));

function entryOf(person) {
  const attributes = Object.entries(person).map(([name, value]) => ber(0x30, text(name), ber(0x31, text(value))));
  return ber(searchEntry, text(`uid=${person.uid},dc=test`), ber(0x30, ...attributes));
}

/** Enough of an LDAP server for Keycloak: it takes any password, and finds the people that a search names. */
export async function startLdap() {
  const people = [];
  const ldap = { isDown: false };
  const server = createServer((socket) => {
    socket.on('error', () => {});
    socket.on('data', (request) => {
      if (ldap.isDown) return socket.destroy();
      const idAt = request[1] < 0x80 ? 2 : 2 + (request[1] & 0x7f);
      const operationAt = idAt + 2 + request[idAt + 1];
      const reply = (answer) => socket.write(ber(0x30, request.subarray(idAt, operationAt), answer));
      if (request[operationAt] === bindRequest) return reply(success(bindResponse));
      if (request[operationAt] !== searchRequest) return socket.end();
      for (const person of people) {
        if (request.includes(person.uid) || request.includes(person.entryUUID)) reply(entryOf(person));
      }
      reply(success(searchDone));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const config = {
    vendor: 'other',
    connectionUrl: `ldap://127.0.0.1:${server.address().port}`,
    authType: 'none',
    usersDn: 'dc=test',
    editMode: 'READ_ONLY',
    cachePolicy: 'NO_CACHE',
    connectionPooling: 'false',
    usernameLDAPAttribute: 'uid',
    rdnLDAPAttribute: 'uid',
    uuidLDAPAttribute: 'entryUUID',
    userObjectClasses: 'inetOrgPerson',
  };
  return Object.assign(ldap, {
    /** To post to a realm's `/components`. */
    provider: {
      name: 'ldap',
      providerId: 'ldap',
      providerType: 'org.keycloak.storage.UserStorageProvider',
      config: Object.fromEntries(Object.entries(config).map(([name, value]) => [name, [value]])),
    },
    addPerson(uid) {
      const mail = `${uid}@example.com`;
      people.push({ uid, entryUUID: randomUUID(), objectClass: 'inetOrgPerson', cn: 'Test', sn: 'User', mail });
      return { username: uid, password: 'anything' };
    },
    stop: () => server.close(),
  });
}
