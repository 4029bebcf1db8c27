import { readdir, readFile } from 'node:fs/promises';

/** The folders that `npm run record-release` has written, one for each release. The first has no version in its name. */
export const recordings = (await readdir(import.meta.dirname)).filter((name) => name.startsWith('recorded'));

/** The person whose data the recorded database holds. */
export const member = {
  sub: '00000000-0000-4000-8000-000000000001',
  organizations: [{ alias: 'acme', id: '00000000-0000-4000-8000-000000000002' }],
};

export function readReleased(recording, name) {
  return readFile(new URL(`${recording}/${name}`, import.meta.url), 'utf8');
}

/** The API's description, with the one part that depends on the installation made constant. */
export async function describedApi(remit) {
  const { bytes } = await remit.anonymous.get('/api/openapi.json');
  return JSON.parse(bytes.toString().replaceAll(remit.issuer.url, 'https://keycloak.example.com/realms/remit'));
}
