import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { definition, managedClients, type Realm } from './definition.ts';
import { type Change, findClient, type RealmState, readScopes, type SyncOptions } from './plan.ts';
import { borrowedScopes, planClients, planScopes } from './plan-clients.ts';
import { planOwnRealm } from './plan-own-realm.ts';
import { planPermissions } from './plan-permissions.ts';
import { planRealmWide, type RealmWideChange } from './plan-realm-wide.ts';
import { planRoles } from './plan-roles.ts';

export interface RealmPlan {
  /** To our own clients, scopes, roles and mappers, in the order that they must be applied. */
  changes: Change[];
  realmWide: RealmWideChange[];
  borrowedScopes: string[];
}

async function readRealmState(api: AdminApi, goal: SyncOptions): Promise<RealmState> {
  const clientIds = ['realm-management', ...managedClients.map(({ clientId }) => clientId)];
  const [scopes, ...clients] = await Promise.all([readScopes(api), ...clientIds.map((id) => findClient(api, id))]);
  return {
    ...goal,
    api,
    scopes,
    clients: new Map(clients.flatMap((found) => (found ? [[found.clientId, found]] : []))),
  };
}

export async function applyChanges(changes: readonly Change[]): Promise<void> {
  for (const change of changes) await change.apply();
}

/** Compares a realm with realm-export.json, and changes nothing. */
export async function planRealm(realms: AdminApi, name: string, goal: SyncOptions): Promise<RealmPlan> {
  const api = realms.at(`/${encodeURIComponent(name)}`);
  const realm = await api.find<Realm>('');
  if (!realm) {
    const create = async (): Promise<void> => {
      await realms.post('', { ...definition, realm: name });
      await applyChanges((await planRealm(realms, name, { ...goal, repair: true })).changes);
    };
    const changes = [{ description: `Create the realm ${name} from realm-export.json`, apply: create }];
    return { changes, realmWide: [], borrowedScopes: [] };
  }

  const current = await readRealmState(api, goal);
  const permissions = await planPermissions(current, realm);
  return {
    changes: [
      ...planScopes(current),
      ...planClients(current),
      ...(await planRoles(current)),
      ...(await planOwnRealm(current, realm)),
      ...permissions.changes,
    ],
    realmWide: [...(await planRealmWide(current, realm)), ...permissions.realmWide],
    borrowedScopes: borrowedScopes(current),
  };
}
