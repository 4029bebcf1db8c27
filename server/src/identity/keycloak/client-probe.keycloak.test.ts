import { expect, onTestFinished, test } from 'vitest';
import { createRealm } from '../../../test/keycloak.ts';
import { realmAddress } from '../realm-address.ts';
import { clientProbe } from './client-probe.ts';

test('it tells whether a client is enabled when Keycloak is reached at an internal address', async () => {
  const realm = await createRealm();
  onTestFinished(() => realm.remove());
  const probe = clientProbe(realmAddress(`https://id.example.com/realms/${realm.name}`, realm.issuer), 30_000);
  const { id, clientId } = await realm.createServiceClient();
  expect(await probe(clientId)).toBe(true);
  await realm.admin.put(`/clients/${id}`, { enabled: false });
  expect(await probe(clientId)).toBe(false);
});
