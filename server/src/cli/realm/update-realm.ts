import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import type { Realm } from './definition.ts';

/** Sends the whole realm back, since Keycloak resets some of what an update leaves out. */
export async function updateRealm(api: AdminApi, fields: Partial<Realm>): Promise<void> {
  const realm = await api.get<Realm>('');
  await api.put('', { ...realm, ...fields, attributes: { ...realm.attributes, ...fields.attributes } });
}
